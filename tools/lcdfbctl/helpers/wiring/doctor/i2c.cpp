#include "base/names.hpp"
#include "config/addresses.hpp"
#include "doctor/examination.hpp"
#include "kernel/buses.hpp"
#include "kernel/device.hpp"

#include <bit>

namespace lcdfb::doctor {
namespace {

std::string how_to_set_clock(const Examination& exam, std::uint32_t hz)
{
    const std::string& sys = exam.machine.host.sys;
    const std::string bus = port::i2c_root_bus(exam.panel.wiring.device, sys);
    const std::optional<std::string> setting = port::boot_setting(bus, sys);
    if (!setting)
        return fmt::format("set the clock-frequency of {} to {} in the device tree", bus, hz);
    return fmt::format("set {}baudrate={} in /boot/firmware/config.txt and reboot",
                       bus == "i2c-1" ? "dtparam=i2c_arm_" : *setting + ",", hz);
}

double frame_seconds(const controller::Profile& profile, std::uint32_t hz)
{
    constexpr double clocks_per_bit = 9.0 / 8;
    const auto bits = std::bit_width(static_cast<unsigned>(profile.chip->levels - 1));
    return clocks_per_bit * profile.width * profile.height * static_cast<double>(bits) / hz;
}

void check_clock(Examination& exam)
{
    constexpr std::uint32_t pcf8574_hz = 100'000;
    constexpr double tolerable_frame_seconds = 0.25;
    const link::Wiring& wiring = exam.panel.wiring;
    const auto hz = port::i2c_clock(wiring.device, exam.machine.host.sys);
    if (!hz)
        return;

    // That expander is rated for less than the interface allows, and mostly works.
    const std::uint32_t highest = exam.interface().max_hz;
    const std::uint32_t rated = wiring.framing == link::Framing::pcf8574 ? pcf8574_hz : highest;
    const auto advice = [&](std::string_view effect, std::uint32_t wanted) {
        return fmt::format("{} runs at {} kHz, {}; {}", wiring.device, *hz / 1000, effect,
                           how_to_set_clock(exam, wanted));
    };
    if (*hz > highest) {
        exam.problem(advice("too fast for this module", rated));
    } else if (*hz > rated) {
        exam.note(advice("above the expander's rating, which may garble text", rated));
    } else if (!exam.chip().has_cells && *hz < wiring.speed_hz) {
        const std::string slow = advice("which makes every frame slow", wiring.speed_hz) +
                                 fmt::format(", or accept it with speed_hz = {}", *hz);
        if (frame_seconds(exam.panel.profile, *hz) > tolerable_frame_seconds)
            exam.problem(slow);
        else
            exam.note(slow);
    }
}

/// Every address that a display can have, except the addresses of the panels on this bus.
std::vector<std::uint8_t> unclaimed_addresses(const Examination& exam)
{
    const std::string& sys = exam.machine.host.sys;
    const std::string bus = port::node_name(exam.panel.wiring.device, sys);
    std::vector<std::uint8_t> addresses = config::all_addresses();
    for (const config::PanelConfig& panel : exam.panels) {
        if (port::node_name(panel.wiring.device, sys) == bus)
            std::erase(addresses, panel.wiring.address);
    }
    return addresses;
}

std::string silence_fix(const Examination& exam)
{
    const link::Wiring& wiring = exam.panel.wiring;
    const std::vector<std::uint8_t> others =
        answering_addresses(exam.machine, wiring.device, unclaimed_addresses(exam));
    for (const std::uint8_t address : others) {
        if (exam.interface().answers_at(address))
            return fmt::format(
                "{0:#04x} answers, so if that is this module, set address = {0:#04x}", address);
    }

    std::string fix = port::silent_address_fix(wiring.i2c_settings());
    if (wiring.framing == link::Framing::i2c_control && wiring.pins.reset)
        fix += "; the chip is also silent until lcdfbd raises its reset pin";
    for (const std::uint8_t address : others)
        fix += fmt::format("; {:#04x} answers, so `module` or `interface` may have to be {}",
                           address, list_choices(config::i2c_devices_at(address)));
    return fix;
}

void check_answer(Examination& exam)
{
    const link::Wiring& wiring = exam.panel.wiring;
    const std::string where = fmt::format("address {:#04x} on {}", wiring.address, wiring.device);
    const port::Presence presence = exam.machine.probe_i2c(wiring.device, wiring.address);
    if (presence == port::Presence::unknown)
        exam.note(fmt::format("this adapter cannot ask whether {} answers; start lcdfbd and see "
                              "`lcdfbctl status`",
                              where));
    else if (presence == port::Presence::silent)
        exam.problem(fmt::format("no answer from {}; {}", where, silence_fix(exam)));
}

} // namespace

std::vector<std::uint8_t> answering_addresses(const Machine& machine, const std::string& device,
                                              const std::vector<std::uint8_t>& candidates)
{
    std::vector<std::uint8_t> addresses = candidates;
    std::erase_if(addresses, [&](std::uint8_t address) {
        try {
            return machine.probe_i2c(device, address) != port::Presence::answers;
        } catch (const Error&) {
            return true;
        }
    });
    return addresses;
}

void check_i2c_bus(Examination& exam)
{
    const std::string& device = exam.panel.wiring.device;
    exam.attempt([&] {
        port::open_device(device, port::DeviceKind::i2c, exam.machine.host.sys);
        check_access(exam, device);
        check_answer(exam);
    });
    check_clock(exam);
}

} // namespace lcdfb::doctor
