#include "config/lines.hpp"
#include "config/readers.hpp"

namespace lcdfb::config {
namespace {

using Lines = std::vector<Connections::Line>;

void check_own_lines(const Value& table, const Lines& lines)
{
    for (std::size_t i = 0; i < lines.size(); ++i) {
        for (std::size_t j = 0; j < i; ++j) {
            if (lines[i].is_same_as(lines[j]))
                pin_source(table, lines[i].role)
                    .fail("{} is used twice, for {} and {}; give each a line of its own",
                          describe(lines[i].pin), lines[j].role, lines[i].role);
        }
    }
}

/// Whether a `cs` pin would make the panel ignore another panel's traffic.
bool can_be_deselected(const PanelConfig& panel)
{
    const controller::Chip& chip = *panel.profile.chip;
    return link::is_parallel(panel.wiring.framing)
               ? chip.has_chip_select
               : !chip.find_interface(panel.interface)->alone_on_bus;
}

/// When two panels use a line in the same role, this ends the error with a way to share the line.
std::string_view way_to_share(std::string_view role, bool can_be_selected)
{
    if (role == "reset")
        return ", or leave `reset` out of one panel: the other then resets both, and lcdfbd "
               "redraws both";
    if ((role == "strobe" || role == "sclk") && can_be_selected)
        return ", or give each panel a cs pin";
    return "";
}

void check_shared_lines(const Value& table, const PanelConfig& panel, const Lines& lines,
                        const PanelConfig& other, const Lines& other_lines)
{
    const bool selected = panel.wiring.pins.cs && other.wiring.pins.cs;
    const bool can_share = can_be_deselected(panel) && can_be_deselected(other);
    for (const Connections::Line& use : lines) {
        for (const Connections::Line& other_use : other_lines) {
            const std::string_view role = use.role;
            const bool exclusive = role != other_use.role || role == "reset" || role == "cs" ||
                                   role == "power" || role == "backlight" || use.is_input;
            const bool clocks_both = (role == "strobe" || role == "sclk") && !selected;
            if ((exclusive || clocks_both) && use.is_same_as(other_use))
                pin_source(table, role)
                    .fail(
                        "{} is used twice: it is also the {} of panel '{}'; choose another line{}",
                        describe(use.pin), other_use.role, other.name,
                        role == other_use.role ? way_to_share(role, can_share) : "");
        }
    }
}

void check_shared_device(const Value& table, const PanelConfig& panel, const PanelConfig& other)
{
    const link::Wiring& wiring = panel.wiring;
    if (link::uses_i2c(wiring.framing)) {
        if (wiring.address == other.wiring.address)
            table.find("address")->fail(
                "panel '{}' is already at {:#04x} on {}; set one module to another address, or put "
                "each on a channel of an I2C multiplexer and give that channel's device (on a "
                "Raspberry Pi, dtoverlay=i2c-mux,pca9548 makes them for a TCA9548A)",
                other.name, wiring.address, wiring.device);
    } else if (!wiring.pins.cs || !other.wiring.pins.cs) {
        const bool can_share = can_be_deselected(panel) && can_be_deselected(other);
        table.find("device")->fail(
            "panel '{}' already uses {}; choose {}", other.name, wiring.device,
            can_share ? "another chip select's device, or give each a cs pin" : "another bus");
    }
}

void check_shared_dimmer(const Value& table, const PanelConfig& panel, const PanelConfig& other)
{
    if (panel.backlight.is_same_dimmer(other.backlight))
        table.find("backlight")
            ->fail("panel '{}' already drives this backlight; keep it on one panel", other.name);
}

} // namespace

void check_sharing(const Value& table, const std::vector<PanelConfig>& panels,
                   const std::vector<Connections>& connections)
{
    const PanelConfig& panel = panels.back();
    const Connections& ours = connections.back();
    check_own_lines(table, ours.lines);
    for (std::size_t i = 0; i + 1 < panels.size(); ++i) {
        const PanelConfig& other = panels[i];
        const Connections& theirs = connections[i];
        if (!ours.device.empty() && ours.device == theirs.device)
            check_shared_device(table, panel, other);
        check_shared_lines(table, panel, ours.lines, other, theirs.lines);
        check_shared_dimmer(table, panel, other);
    }
}

} // namespace lcdfb::config
