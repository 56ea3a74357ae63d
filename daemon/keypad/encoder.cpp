#include "keypad/encoder.hpp"

#include <cstdlib>
#include <utility>

namespace lcdfb::keypad {
namespace {

constexpr int quarters_per_click = 4;

/// The position that these contacts stand for, in quarter steps from the nearest rest position.
int quarters_of(bool a_closed, bool b_closed)
{
    if (a_closed)
        return b_closed ? 2 : 1;
    return b_closed ? -1 : 0;
}

} // namespace

Encoder::Encoder(bool a_closed, bool b_closed) : quarters_(quarters_of(a_closed, b_closed)) {}

std::optional<std::string_view> Encoder::set_contacts(bool a_closed, bool b_closed)
{
    const int wanted = quarters_of(a_closed, b_closed);
    for (const int step : {1, -1}) {
        if ((quarters_ + step - wanted) % quarters_per_click == 0) {
            quarters_ += step;
            break;
        }
    }
    if (std::abs(quarters_) < quarters_per_click)
        return std::nullopt;
    return std::exchange(quarters_, 0) > 0 ? "down" : "up";
}

} // namespace lcdfb::keypad
