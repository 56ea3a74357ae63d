#include "server/screen.hpp"

namespace lcdfb::lcdproc {

bool Light::apply(std::string_view word)
{
    if (word == "on" || word == "off") {
        *this = {word == "on" ? Switch::on : Switch::off};
    } else if (word == "blink" || word == "flash") {
        effect = word == "blink" ? Effect::blink : Effect::flash;
    } else if (word != "toggle") {
        return false;
    } else if (effect == Effect::steady && base != Switch::open) {
        base = base == Switch::on ? Switch::off : Switch::on;
    }
    return true;
}

bool Light::is_lit(Clock& clock) const
{
    if (effect == Effect::steady)
        return base != Switch::off;
    // Every eighth step is inverted. A step lasts two ticks for a blink, and one for a flash.
    const bool inverted =
        clock.follow(effect == Effect::blink ? 2 : 1, [](Tick step) { return step % 8 == 7; });
    return (base == Switch::on) != inverted;
}

} // namespace lcdfb::lcdproc
