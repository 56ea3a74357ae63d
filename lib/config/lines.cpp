#include "config/lines.hpp"

#include "base/names.hpp"
#include "config/keys.hpp"
#include "port/line_names.hpp"

#include <algorithm>
#include <filesystem>
#include <functional>

namespace lcdfb::config {
namespace {

/// Stands for the GPIO chip of the board's header when its device node is not known.
constexpr std::string_view header_chip = "header";

std::string real_path(const std::string& path)
{
    std::error_code error;
    const std::filesystem::path real = std::filesystem::weakly_canonical(path, error);
    return error ? path : real.string();
}

Connections::Line guess_line(const std::string& panel_chip, const LineUse& use)
{
    const auto [gpiochip, pin] = port::locate(panel_chip, use.pin);
    Connections::Line line{use, lower_case(gpiochip), pin};
    if (const std::optional<std::string> path = port::chip_path(gpiochip, "/dev"))
        line.chip = real_path(*path);
    else if (gpiochip.empty() || port::is_header_label(line.chip))
        line.chip = header_chip;

    if (const auto* name = std::get_if<std::string>(&pin)) {
        const std::optional<unsigned> offset = port::header_offset(*name);
        line.id = offset ? port::Pin(*offset) : port::Pin(lower_case(*name));
    }
    return line;
}

/// A Pi's header is gpiochip0, and on a Pi 5 with an older kernel gpiochip4.
bool may_be_header(std::string_view chip)
{
    return chip == "/dev/gpiochip0" || chip == "/dev/gpiochip4";
}

} // namespace

std::vector<LineUse> lines_used(const PanelConfig& panel)
{
    std::vector<LineUse> uses;
    for (const auto& role : pin_roles) {
        if (const auto& pin = panel.wiring.pins.*role.value)
            uses.push_back({std::string(role.name), *pin});
        if (const auto pin = second_pin(panel.wiring.pins, role.name))
            uses.push_back({std::string(role.name), *pin});
    }
    for (const port::Pin& pin : panel.wiring.pins.data)
        uses.push_back({"data", pin});
    if (panel.backlight.kind == Backlight::Kind::gpio)
        uses.push_back({"backlight", panel.backlight.pin});
    for (const auto& [name, pin] : panel.keypad.buttons)
        uses.push_back({"keys." + name, pin, true});
    if (panel.keypad.encoder) {
        for (const port::Pin& pin : *panel.keypad.encoder)
            uses.push_back({"encoder", pin, true});
    }
    return uses;
}

std::string describe(const port::Pin& pin)
{
    if (const auto* const offset = std::get_if<unsigned>(&pin))
        return fmt::format("line {}", *offset);
    return fmt::format("line '{}'", std::get<std::string>(pin));
}

bool Connections::Line::is_same_as(const Line& other) const
{
    return id == other.id &&
           (chip == other.chip || (chip == header_chip && may_be_header(other.chip)) ||
            (other.chip == header_chip && may_be_header(chip)));
}

std::string_view Connections::bus() const
{
    return std::string_view(device).substr(0, device.find('.', device.rfind('/') + 1));
}

const Connections::Line* Connections::find(std::string_view role) const
{
    const auto found = std::find_if(lines.begin(), lines.end(),
                                    [&](const Line& line) { return line.role == role; });
    return found == lines.end() ? nullptr : &*found;
}

bool Connections::shares_bus_with(const Connections& other) const
{
    return !device.empty() && bus() == other.bus();
}

bool Connections::overlaps(const Connections& other) const
{
    return shares_bus_with(other) ||
           std::find_first_of(lines.begin(), lines.end(), other.lines.begin(), other.lines.end(),
                              std::mem_fn(&Line::is_same_as)) != lines.end();
}

Connections connections_of(const PanelConfig& panel, port::Board* board)
{
    const link::Wiring& wiring = panel.wiring;
    Connections connections{.device = wiring.device.empty() ? "" : real_path(wiring.device)};
    for (const LineUse& use : lines_used(panel)) {
        Connections::Line& line = connections.lines.emplace_back(guess_line(wiring.gpiochip, use));
        if (board == nullptr)
            continue;
        try {
            const port::LineAddress address = board->find_line(wiring.gpiochip, use.pin, "");
            line = {use, address.chip, address.offset};
        } catch (const Error&) {
            continue; // Opening the panel reports this.
        }
    }
    return connections;
}

} // namespace lcdfb::config
