#include "config/lines.hpp"
#include "doctor/examination.hpp"
#include "kernel/buses.hpp"
#include "kernel/device.hpp"

#include <algorithm>
#include <cctype>

namespace lcdfb::doctor {
namespace {

bool share_a_clock(const config::Connections& first, const config::Connections& second)
{
    const auto* clock = first.find("sclk");
    const auto* other_clock = second.find("sclk");
    return first.shares_bus_with(second) ||
           (clock && other_clock && clock->is_same_as(*other_clock));
}

std::optional<std::string> neighbour(const Examination& exam)
{
    const link::Wiring& wiring = exam.panel.wiring;
    port::KernelBoard board(exam.machine.host);
    const config::Connections ours = config::connections_of(exam.panel, &board);
    for (const config::PanelConfig& other : exam.panels) {
        if (other.name != exam.panel.name &&
            share_a_clock(ours, config::connections_of(other, &board)))
            return fmt::format("panel '{}'", other.name);
    }
    return port::kernel_neighbour(wiring.device, exam.machine.host.sys);
}

/// The chip's name as datasheets print it.
std::string chip_label(const Examination& exam)
{
    std::string label(exam.chip().name);
    std::ranges::transform(label, label.begin(), [](char each) { return std::toupper(each); });
    return label;
}

void check_alone_on_bus(Examination& exam)
{
    const auto other = neighbour(exam);
    if (other && link::uses_i2c(exam.panel.wiring.framing))
        exam.problem(
            fmt::format("the {} must be alone on its I2C bus, but shares it with {}; "
                        "move one to another bus (on a Raspberry Pi, dtoverlay=i2c-gpio makes one)",
                        chip_label(exam), *other));
    else if (other)
        exam.problem(
            fmt::format("the {} picks up clocks even while deselected, and shares its "
                        "bus with {}; give it another bus, or sclk and mosi pins of its own",
                        chip_label(exam), *other));
}

// Our own panels take turns, so only other users of the bus matter.
void check_gpio_select(Examination& exam)
{
    const std::string& device = exam.panel.wiring.device;
    if (const auto other = port::kernel_neighbour(device, exam.machine.host.sys))
        exam.problem(port::describe_gpio_select_hazard(device, *other));
    else
        exam.note(
            fmt::format("a `cs` on a GPIO is unsafe beside any other device on the bus of {}, "
                        "lcdfbd's own panels aside: the panel would take in its traffic",
                        device));
}

void note_active_high_select(Examination& exam)
{
    const std::string& sys = exam.machine.host.sys;
    const bool has_overlay = port::BoardModel(sys).may_be_pi() &&
                             port::node_name(exam.panel.wiring.device, sys) == "spidev0.0";
    exam.note(fmt::format("the {}'s select (RS) is active high, so the bus's own will not do as it "
                          "is; wire RS to a GPIO and set pins.cs, or tie it high{}",
                          chip_label(exam),
                          has_overlay ? ", or add dtoverlay=spi0-1cs-inverted to "
                                        "/boot/firmware/config.txt"
                                      : ""));
}

void check_spi_bus(Examination& exam)
{
    const link::Wiring& wiring = exam.panel.wiring;
    exam.attempt([&] {
        port::open_device(wiring.device, port::DeviceKind::spi, exam.machine.host.sys);
        check_access(exam, wiring.device);
    });
    // If the chip must be alone on its bus, using the bus's own chip select would not help.
    if (wiring.pins.cs && !(exam.interface().alone_on_bus && neighbour(exam)))
        check_gpio_select(exam);
    else if (!wiring.pins.cs && exam.chip().bus_timing.select_active_high)
        note_active_high_select(exam);
}

} // namespace

void check_bus(Examination& exam)
{
    const link::Wiring& wiring = exam.panel.wiring;
    if (link::uses_i2c(wiring.framing))
        check_i2c_bus(exam);
    else if (!wiring.device.empty())
        check_spi_bus(exam);
    exam.attempt([&] { port::KernelBoard(exam.machine.host).refuse_severed_bus(wiring.device); });
    if (exam.interface().alone_on_bus)
        check_alone_on_bus(exam);
}

} // namespace lcdfb::doctor
