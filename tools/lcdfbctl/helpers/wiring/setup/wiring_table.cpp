#include "setup/wiring_table.hpp"

#include "config/lines.hpp"
#include "kernel/sysfs.hpp"
#include "port/pi_header.hpp"

#include <algorithm>

namespace lcdfb::setup {
namespace {

using link::Framing;
namespace pi = port::pi_header;

struct Wire {
    std::string label; ///< On the module.
    std::string place; ///< On the board.
};

/// Returns the labels that modules print beside the pin that has this role or bus signal.
std::string label_of(std::string_view role, Framing framing)
{
    const bool character_style = framing == Framing::sync_byte;
    if (role == "mosi" || role == "MOSI")
        return character_style ? "SID or R/W" : "MOSI, SI, SDA, DIN or D1";
    if (role == "sclk" || role == "SCLK")
        return character_style ? "SCLK or E" : "SCLK, SCL, CLK or D0";
    if (role == "cs" || role.starts_with("CE"))
        return character_style ? "CS or RS" : "CS";
    if (role == "strobe")
        return framing == Framing::parallel_8080 ? "WR" : "E";
    if (role == "dc")
        return "DC, A0 or RS";
    if (role == "reset")
        return "RST or RES";
    if (role == "data")
        return "DB";
    if (role == "backlight")
        return "Backlight's transistor";
    return std::string(role);
}

std::string place_of_gpio(unsigned gpio)
{
    return fmt::format("pin {:<2}  GPIO{}", pi::position_of(gpio).value(), gpio);
}

std::string place_of_supply(std::string_view supply)
{
    return fmt::format("pin {:<2}  {}", pi::position_of_supply(supply), supply);
}

/// The supply is 3.3 V, unless the example's notes name another voltage.
std::string place_of_logic_supply(const config::Names& notes)
{
    for (const std::string& note : notes) {
        if (note.find("logic is 5 V") != std::string::npos)
            return place_of_supply(pi::supply_5v);
        if (note.find("VDD is") != std::string::npos)
            return "not from the header: see below";
    }
    return place_of_supply(pi::supply_3v3);
}

std::vector<Wire> signal_wires(const config::PanelConfig& panel)
{
    const link::Wiring& wiring = panel.wiring;
    std::vector<Wire> wires;
    for (const pi::BusLine& line : pi::bus_lines(port::sysfs::real_name(wiring.device))) {
        if (!line.signal.starts_with("CE") || !wiring.pins.cs)
            wires.push_back({label_of(line.signal, wiring.framing), place_of_gpio(line.gpio)});
    }

    const std::vector<config::LineUse> uses = config::lines_used(panel);
    for (auto use = uses.begin(); use != uses.end(); ++use) {
        const auto count_from = [&](auto first) {
            return std::ranges::count(first, uses.end(), use->role, &config::LineUse::role);
        };
        // Data lines are numbered so that the last is DB7. The strobe or select lines of a module
        // with two chips are numbered 1 and 2.
        constexpr int bus_width = 8;
        std::string label = label_of(use->role, wiring.framing);
        if (use->role == "data")
            label += std::to_string(bus_width - count_from(use));
        else if (count_from(uses.begin()) > 1)
            label += std::to_string(count_from(uses.begin()) - count_from(use) + 1);
        wires.push_back({label, place_of_gpio(std::get<unsigned>(use->pin))});
    }
    return wires;
}

} // namespace

std::string describe_interface(const config::PanelConfig& panel)
{
    const Framing framing = panel.wiring.framing;
    const char* const bus = link::uses_expander(framing) ? "I2C through a backpack"
                            : link::uses_i2c(framing)    ? "I2C"
                            : link::is_parallel(framing) ? "parallel"
                                                         : "SPI";
    const bool backlight = panel.backlight.kind == config::Backlight::Kind::gpio;
    return fmt::format("{}, {} signal wires", bus,
                       signal_wires(panel).size() - (backlight ? 1 : 0));
}

std::string wiring_table(const config::PanelConfig& panel, const Example& example)
{
    const Framing framing = panel.wiring.framing;
    config::Names notes = example.notes_for(panel);
    std::vector<Wire> wires{{"GND or VSS", place_of_supply(pi::ground)},
                            {"VCC or VDD", place_of_logic_supply(notes)}};
    if (framing == Framing::parallel_8080)
        wires.push_back({"RD", place_of_logic_supply(notes)});
    else if (link::is_parallel(framing))
        wires.push_back({"R/W", place_of_supply(pi::ground)});
    std::ranges::move(signal_wires(panel), std::back_inserter(wires));

    if (link::uses_i2c(framing))
        notes.push_back(fmt::format("Its address must be {:#04x}.", panel.wiring.address));
    if (panel.backlight.kind == config::Backlight::Kind::gpio)
        notes.emplace_back(
            "A backlight draws too much for a GPIO, so never wire it to one directly.");
    notes.push_back(fmt::format("Other pins and parts: {}/{}", LCDFB_DOCUMENTS, example.page()));

    std::string text = fmt::format("  {:<26}Raspberry Pi header\n", "Module");
    for (const Wire& wire : wires)
        text += fmt::format("  {:<26}{}\n", wire.label, wire.place);
    text += '\n';
    for (const std::string& note : notes)
        text += note + '\n';
    return text;
}

} // namespace lcdfb::setup
