#include "sim/stand_in.hpp"

#include <algorithm>

namespace lcdfb::sim {

StandIn::StandIn(const ModuleSpec& spec) : module_(spec, mutex_, now_, 0, Powered::long_since)
{
    for (const auto& wired : module_.chips())
        wired->chip().become_lenient();
}

void StandIn::write(Bytes message)
{
    for (const auto& wired : module_.chips())
        wired->decoder().start({});
    for (const std::uint8_t byte : message) {
        for (const auto& wired : module_.chips())
            wired->decoder().receive(byte);
    }
}

/// Two chips behind one expander each have a copy of it, and either can pull a pin low.
void StandIn::read(std::span<std::uint8_t> message)
{
    for (std::uint8_t& byte : message) {
        byte = 0xff;
        for (const auto& wired : module_.chips())
            byte &= wired->decoder().transmit();
    }
}

void StandIn::observe_stores(const StoreObserver& observer)
{
    // Only character chips come in pairs, and each has fewer RAM positions than this.
    constexpr int places_of_chip = 256;
    int first = 0;
    for (const auto& wired : module_.chips()) {
        wired->chip().observe_stores(
            [observer, first](int place, bool inks) { observer(first + place, inks); });
        first += places_of_chip;
    }
}

bool StandIn::switched_on() const
{
    return std::ranges::any_of(module_.chips(),
                               [](const auto& wired) { return wired->chip().switched_on(); });
}

} // namespace lcdfb::sim
