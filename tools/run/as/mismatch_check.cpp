#include "as/mismatch_check.hpp"

#include "base/log.hpp"
#include "base/names.hpp"
#include "config/addresses.hpp"

#include <fmt/format.h>

#include <algorithm>

namespace lcdfb::commands {
namespace {

/// Enough for a slow board to start a large Python program.
constexpr std::chrono::seconds longest_start{10};
/// A probe or a single command is shorter than any sequence that sets a module up.
constexpr std::uint64_t shortest_setup = 16;

/// A scan of the bus would otherwise fill the line.
std::string list_addresses(const std::set<int>& addresses)
{
    constexpr std::size_t most_listed = 8;
    if (addresses.size() > most_listed)
        return fmt::format("{} addresses from {:#04x} to {:#04x}", addresses.size(),
                           *addresses.begin(), *addresses.rbegin());
    return fmt::format("{:#04x}", fmt::join(addresses, ", "));
}

} // namespace

MismatchCheck::MismatchCheck(std::string program, const ChosenModule& module,
                             const i2c::Usage& usage, const EmulatedModule& emulated)
    : program_(std::move(program)), module_(module), usage_(usage), emulated_(emulated),
      due_(SteadyClock::now() + longest_start)
{
}

void MismatchCheck::while_running()
{
    if (!has_come(due_))
        return;
    due_.reset();
    check("has not yet");
}

void MismatchCheck::at_end()
{
    check("never");
}

/// A program may scan the bus, and then draw at an address that it has always used.
bool MismatchCheck::has_missed_module() const
{
    const int own = module_.spec.address;
    const auto could_be_module = [&](int address) {
        return module_.interface->answers_at(address);
    };
    return !usage_.addressed.contains(own) ||
           (!usage_.written.contains(own) && std::ranges::any_of(usage_.written, could_be_module));
}

std::string MismatchCheck::what_it_did() const
{
    if (!usage_.opened_bus)
        return "it opened no I2C bus. Programs that use SPI or GPIO are out of reach, and so are "
               "those that are static, written in Go, or started through sudo or without "
               "LD_PRELOAD";
    if (usage_.addressed.empty())
        return "it opened an I2C bus, but sent nothing";

    const bool only_probed_module = usage_.addressed.contains(module_.spec.address);
    const std::set<int>& others = only_probed_module ? usage_.written : usage_.addressed;
    std::string list = "it addressed " + list_addresses(others);
    for (const int address : others) {
        if (module_.interface->answers_at(address))
            return fmt::format("{}; if {:#04x} is its display, give --as {}@{:#04x}", list, address,
                               module_.name, address);
    }
    for (const int address : others) {
        const auto devices = config::i2c_devices_at(static_cast<std::uint8_t>(address));
        if (address <= UINT8_MAX && !devices.empty())
            return fmt::format("{}; a display at {:#04x} would have a {}, so check --as", list,
                               address, list_choices(devices));
    }
    return list;
}

std::string MismatchCheck::why_it_is_off() const
{
    return fmt::format(
        "it has written to it, but nothing shows. Check {} against what the program was "
        "written for, and that it sets the module up at each start",
        module_.profile.chip->has_cells ? "--as, --interface and --backpack" : "--as");
}

void MismatchCheck::check(std::string_view never)
{
    const bool missed = has_missed_module();
    if (!missed && (emulated_.has_been_on() || emulated_.bytes_written() < shortest_setup))
        return;
    const std::string finding = missed ? what_it_did() : why_it_is_off();
    if (std::exchange(told_, finding) != finding)
        log::warning("'{}' {} {} the {} at {:#04x}: {}", program_, never,
                     missed ? "addressed" : "powered up", module_.name, module_.spec.address,
                     finding);
}

} // namespace lcdfb::commands
