#include "setup/section.hpp"

#include "config/lines.hpp"
#include "kernel/sysfs.hpp"
#include "port/pi_header.hpp"

#include <algorithm>
#include <array>
#include <set>

namespace lcdfb::setup {
namespace {

using config::Value;
using Gpios = std::set<unsigned>;
namespace header = port::pi_header;

/// The header's lines that belong to no bus. Those with a common other use come last.
constexpr std::array<unsigned, 17> spare_gpios{17, 27, 22, 23, 24, 25, 26, 5, 6,
                                               16, 20, 21, 12, 13, 19, 4,  18};
constexpr std::array<unsigned, 4> pwm_gpios{12, 13, 18, 19};
constexpr std::array<const char*, 2> spi_devices{"/dev/spidev0.0", "/dev/spidev0.1"};

bool is_held_by_another_program(const config::Connections::Line& line,
                                const port::KernelBoard& board)
{
    const std::optional<std::string> chip = board.header_chip();
    if (line.chip != chip)
        return false;
    const auto consumer = board.line_consumer({*chip, std::get<unsigned>(line.id)});
    return consumer && *consumer != port::gpio_consumer;
}

/// Records which pins and buses the other panels and the board's own drivers use.
class Occupancy {
public:
    Occupancy(const std::vector<config::PanelConfig>& panels, port::KernelBoard& board)
        : panels_(panels), board_(board)
    {
        for (const config::PanelConfig& panel : panels)
            connections_.push_back(config::connections_of(panel, &board));
    }

    Gpios taken_gpios() const
    {
        Gpios taken;
        for (unsigned gpio = 0; gpio < header::gpio_count; ++gpio) {
            if (is_a_pin(gpio) || is_reserved(gpio) ||
                is_held_by_another_program(line_of(gpio), board_))
                taken.insert(gpio);
        }
        for (const config::PanelConfig& panel : panels_) {
            for (const header::BusLine& line : bus_lines(panel.wiring.device))
                taken.insert(line.gpio);
            // We cannot tell which of the PWM pins an overlay has chosen.
            if (panel.backlight.kind == config::Backlight::Kind::pwm)
                taken.insert(pwm_gpios.begin(), pwm_gpios.end());
        }
        return taken;
    }

    /// Why a panel that is wired like `usual` cannot be on `device`. Empty if it can.
    std::string obstacle(const config::PanelConfig& usual, const std::string& device) const
    {
        for (const header::BusLine& line : bus_lines(device)) {
            if (is_a_pin(line.gpio))
                return fmt::format("another panel has its {} (GPIO{})", line.signal, line.gpio);
        }
        const config::Connections ours{.device = device};
        for (std::size_t i = 0; i < panels_.size(); ++i) {
            const config::PanelConfig& other = panels_[i];
            if (!ours.shares_bus_with(connections_[i]))
                continue;
            if (needs_whole_bus(usual) || needs_whole_bus(other))
                return fmt::format(
                    "panel '{}' is there, and one of the two must be alone on its bus", other.name);
            if (!link::uses_i2c(usual.wiring.framing) && connections_[i].device == device)
                return fmt::format("panel '{}' is there", other.name);
        }
        return {};
    }

private:
    static std::vector<header::BusLine> bus_lines(const std::string& device)
    {
        return header::bus_lines(port::sysfs::real_name(device));
    }

    /// If a panel's chip select is a GPIO line, the panel would also receive its neighbour's
    /// traffic.
    static bool needs_whole_bus(const config::PanelConfig& panel)
    {
        return panel.wiring.pins.cs ||
               panel.profile.chip->find_interface(panel.interface)->alone_on_bus;
    }

    config::Connections::Line line_of(unsigned gpio) const
    {
        const config::PanelConfig probe{.backlight = {config::Backlight::Kind::gpio, gpio}};
        return config::connections_of(probe, &board_).lines.front();
    }

    bool is_reserved(unsigned gpio) const
    try {
        board_.find_line("", gpio, "");
        return false;
    } catch (const port::Reserved&) {
        return true;
    } catch (const Error&) {
        return false; // This machine has no header to ask about.
    }

    bool is_a_pin(unsigned gpio) const
    {
        const config::Connections::Line line = line_of(gpio);
        return std::ranges::any_of(connections_, [&](const config::Connections& other) {
            return other.overlaps({.lines = {line}});
        });
    }

    const std::vector<config::PanelConfig>& panels_;
    port::KernelBoard& board_;
    std::vector<config::Connections> connections_;
};

/// A new entry is a table. It is on no line of the example, and so gets no comment.
Value& entry_of(Value& table, const std::string& key)
{
    const auto found = std::ranges::find(table.children, key, &Value::key);
    return found != table.children.end()
               ? *found
               : table.children.emplace_back(Value{.key = key, .line = 0});
}

/// The first SPI device whose chip select is free, if any. A device whose node exists is preferred.
std::optional<std::string> free_spi_device(const config::PanelConfig& usual,
                                           const Occupancy& occupancy)
{
    std::optional<std::string> best;
    for (const char* device : spi_devices) {
        if (occupancy.obstacle(usual, device).empty() &&
            (!best || (!port::sysfs::exists(*best) && port::sysfs::exists(device))))
            best = device;
    }
    return best;
}

/// The new pins have no number yet.
void move_off_the_bus(Value& table)
{
    std::erase_if(table.children, [](const Value& entry) { return entry.key == "device"; });
    for (const char* role : {"cs", "sclk", "mosi"})
        entry_of(entry_of(table, "pins"), role).kind = Value::Kind::number;
}

void choose_bus(Value& table, const config::PanelConfig& usual, const Occupancy& occupancy)
{
    const std::string& device = usual.wiring.device;
    if (link::uses_i2c(usual.wiring.framing)) {
        if (const std::string why = occupancy.obstacle(usual, device); !why.empty())
            throw Error("the panel cannot go on {}: {}; choose another interface, or give it a "
                        "bus of its own (dtoverlay=i2c-gpio makes one) and add it by hand",
                        device, why);
    } else if (!device.empty()) {
        if (const std::optional<std::string> free = free_spi_device(usual, occupancy))
            entry_of(table, "device").text = *free;
        else
            move_off_the_bus(table);
    }
}

void collect_numbers(Value& value, std::vector<Value*>& numbers)
{
    if (value.kind == Value::Kind::number)
        numbers.push_back(&value);
    for (Value& child : value.children)
        collect_numbers(child, numbers);
}

std::vector<Value*> pins_in(Value& table)
{
    std::vector<Value*> pins;
    for (Value& entry : table.children) {
        if (entry.key == "pins")
            collect_numbers(entry, pins);
        else if (entry.key == "backlight" && entry.kind == Value::Kind::table && entry.find("gpio"))
            pins.push_back(&entry_of(entry, "gpio"));
    }
    return pins;
}

/// Each pin keeps its usual line if that is free.
void choose_pins(Value& table, Gpios taken)
{
    std::vector<Value*> displaced;
    for (Value* pin : pins_in(table)) {
        const std::optional<std::int64_t> usual = pin->to_integer();
        if (!usual || !taken.insert(static_cast<unsigned>(*usual)).second)
            displaced.push_back(pin);
    }

    std::vector<unsigned> free(spare_gpios.begin(), spare_gpios.end());
    std::erase_if(free, [&](unsigned gpio) { return taken.contains(gpio); });
    if (free.size() < displaced.size())
        throw Error("this wiring needs {} more GPIO lines than the header has free; choose an "
                    "interface with fewer wires, or remove a panel",
                    displaced.size() - free.size());
    for (std::size_t i = 0; i < displaced.size(); ++i)
        displaced[i]->text = std::to_string(free[i]);
}

std::string inline_toml(const Value& value)
{
    if (value.kind == Value::Kind::string)
        return fmt::format("\"{}\"", value.text);
    if (value.key == "address")
        return fmt::format("{:#04x}", value.integer(0, UINT8_MAX));
    const bool table = value.kind == Value::Kind::table;
    if (!table && value.kind != Value::Kind::array)
        return value.text;

    std::string items;
    for (const Value& child : value.children)
        items +=
            (items.empty() ? "" : ", ") + (table ? child.key + " = " : "") + inline_toml(child);
    return table ? "{ " + items + " }" : "[" + items + "]";
}

} // namespace

Section::Section(const Example& example, const std::vector<config::PanelConfig>& others,
                 port::KernelBoard& board)
    : example_(example), table_(example.table)
{
    const Occupancy occupancy(others, board);
    choose_bus(table_, example.panel, occupancy);
    choose_pins(table_, occupancy.taken_gpios());
}

void Section::set_address(std::uint8_t address)
{
    Value& entry = entry_of(table_, "address");
    if (entry.to_integer() != address)
        entry = {.kind = entry.kind, .key = entry.key, .line = 0, .text = std::to_string(address)};
}

std::string Section::to_toml(const std::string& name, const std::string& module) const
{
    std::string text = fmt::format("[panel.{}]\nmodule = \"{}\"\n", name, module);
    for (const Value& entry : table_.children) {
        if (entry.key != "module")
            text += fmt::format("{} = {}{}\n", entry.key, inline_toml(entry),
                                entry.line > 0 ? example_.comment_on(entry) : "");
    }
    return text;
}

} // namespace lcdfb::setup
