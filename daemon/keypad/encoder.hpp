#pragma once

#include <optional>
#include <string_view>

namespace lcdfb::keypad {

/// Turns the contacts of a rotary encoder into keys. Both are open at rest, and a click takes them
/// through all four states.
///
/// It needs no debouncing: a bounce is a quarter step forward and one back, and only a whole cycle
/// gives a key.
class Encoder {
public:
    Encoder(bool a_closed, bool b_closed);

    /// Only one of the two may have changed. A before B is clockwise, which gives "down".
    std::optional<std::string_view> set_contacts(bool a_closed, bool b_closed);

private:
    int quarters_; ///< Clockwise, from the last rest.
};

} // namespace lcdfb::keypad
