#include "setup/address.hpp"

#include "base/error.hpp"
#include "base/names.hpp"
#include "config/addresses.hpp"
#include "config/lines.hpp"

#include <algorithm>
#include <cstdlib>

namespace lcdfb::setup {
namespace {

using Addresses = std::vector<std::uint8_t>;

std::string hex(std::uint8_t address)
{
    return fmt::format("{:#04x}", address);
}

/// The usual address first, then its neighbours.
Addresses free_addresses(const config::PanelConfig& usual,
                         const std::vector<config::PanelConfig>& others)
{
    Addresses addresses =
        config::addresses_of(*usual.profile.chip->find_interface(usual.interface));
    const std::string bus = config::connections_of(usual, nullptr).device;
    for (const config::PanelConfig& other : others) {
        if (config::connections_of(other, nullptr).device == bus)
            std::erase(addresses, other.wiring.address);
    }
    if (addresses.empty())
        throw Error("other panels have every address that this module can take on {}; give it a "
                    "bus of its own (dtoverlay=i2c-gpio makes one) and add it by hand",
                    usual.wiring.device);

    std::ranges::sort(addresses, {}, [&](int address) {
        return std::pair(std::abs(address - usual.wiring.address), address);
    });
    return addresses;
}

} // namespace

std::uint8_t choose_address(const config::PanelConfig& usual,
                            const std::vector<config::PanelConfig>& others,
                            const doctor::Machine& machine, const Dialogue& dialogue)
{
    const std::string& device = usual.wiring.device;
    const Addresses free = free_addresses(usual, others);
    const Addresses answering = doctor::answering_addresses(machine, device, free);

    const Addresses& offered = answering.empty() ? free : answering;
    if (dialogue.may_ask()) {
        std::vector<Choice> choices;
        for (const std::uint8_t address : offered)
            choices.push_back({hex(address), address == usual.wiring.address ? "the usual" : ""});
        const std::string question =
            answering.empty()
                ? fmt::format("No new module answers on {} yet. Which address will it have?",
                              device)
                : fmt::format("These addresses answer on {}. Which is the panel?", device);
        return offered[dialogue.choose(question, choices, 0)];
    }

    if (answering.size() > 1 && answering.front() != usual.wiring.address) {
        std::vector<std::string> names;
        std::ranges::transform(answering, std::back_inserter(names), hex);
        throw Error("the panel could be at {} on {}; run setup on a terminal without --module "
                    "and --interface to choose",
                    list_choices(names), device);
    }
    return offered.front();
}

} // namespace lcdfb::setup
