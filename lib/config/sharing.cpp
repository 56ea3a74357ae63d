#include "base/names.hpp"
#include "config/lines.hpp"
#include "config/readers.hpp"

namespace lcdfb::config {
namespace {

bool same_line(const port::Pin& first, const port::Pin& second)
{
    return lower_case(describe(first)) == lower_case(describe(second));
}

void check_own_lines(const Value& table, const Panel& panel)
{
    const std::vector<LineUse> uses = lines_used(panel);
    for (std::size_t i = 0; i < uses.size(); ++i) {
        for (std::size_t j = 0; j < i; ++j) {
            if (same_line(uses[i].pin, uses[j].pin))
                pin_source(table, uses[i].role)
                    .fail("{} is used twice, for {} and {}; give each a line of its own",
                          describe(uses[i].pin), uses[j].role, uses[i].role);
        }
    }
}

/// Empty if two panels may both use a line in these roles.
std::string_view why_not_shared(std::string_view role, std::string_view other_role, bool selected)
{
    if (role != other_role || role == "reset" || role == "cs" || role == "backlight")
        return "choose another line";
    if ((role == "strobe" || role == "sclk") && !selected)
        return "choose another line, or give each panel a cs pin";
    return {};
}

void check_shared_lines(const Value& table, const Panel& panel, const Panel& other)
{
    if (lower_case(panel.wiring.gpiochip) != lower_case(other.wiring.gpiochip))
        return;

    const bool selected = panel.wiring.pins.cs && other.wiring.pins.cs;
    const std::vector<LineUse> others = lines_used(other);
    for (const LineUse& use : lines_used(panel)) {
        for (const LineUse& other_use : others) {
            const std::string_view fix = why_not_shared(use.role, other_use.role, selected);
            if (!fix.empty() && same_line(use.pin, other_use.pin))
                pin_source(table, use.role)
                    .fail("{} is used twice: it is also the {} of panel '{}'; {}",
                          describe(use.pin), other_use.role, other.name, fix);
        }
    }
}

void check_shared_device(const Value& table, const Panel& panel, const Panel& other)
{
    const link::Wiring& wiring = panel.wiring;
    if (wiring.device.empty() || wiring.device != other.wiring.device)
        return;

    if (link::uses_i2c(wiring.framing)) {
        if (wiring.address == other.wiring.address)
            table.find("address")->fail(
                "panel '{}' is already at {:#04x} on {}; set one module to another address",
                other.name, wiring.address, wiring.device);
    } else if (!wiring.pins.cs || !other.wiring.pins.cs) {
        table.find("device")->fail("panel '{}' already uses {}; choose another chip select's "
                                   "device, or give each a cs pin",
                                   other.name, wiring.device);
    }
}

void check_shared_dimmer(const Value& table, const Panel& panel, const Panel& other)
{
    const Backlight& light = panel.backlight;
    const bool dimmer = light.kind == Backlight::Kind::pwm || light.kind == Backlight::Kind::led ||
                        light.kind == Backlight::Kind::device;
    if (dimmer && light.kind == other.backlight.kind && light.name == other.backlight.name &&
        light.channel == other.backlight.channel)
        table.find("backlight")
            ->fail("panel '{}' already drives this backlight; keep it on one panel", other.name);
}

} // namespace

std::vector<LineUse> lines_used(const Panel& panel)
{
    std::vector<LineUse> uses;
    for (const auto& role : pin_roles) {
        if (const auto& pin = panel.wiring.pins.*role.value)
            uses.push_back({role.name, *pin});
    }
    for (const port::Pin& pin : panel.wiring.pins.data)
        uses.push_back({"data", pin});
    if (panel.backlight.kind == Backlight::Kind::gpio)
        uses.push_back({"backlight", panel.backlight.pin});
    return uses;
}

std::string describe(const port::Pin& pin)
{
    if (const auto* const offset = std::get_if<unsigned>(&pin))
        return fmt::format("line {}", *offset);
    return fmt::format("line '{}'", std::get<std::string>(pin));
}

void check_sharing(const Value& table, const Panel& panel, const std::vector<Panel>& earlier)
{
    check_own_lines(table, panel);
    for (const Panel& other : earlier) {
        check_shared_device(table, panel, other);
        check_shared_lines(table, panel, other);
        check_shared_dimmer(table, panel, other);
    }
}

} // namespace lcdfb::config
