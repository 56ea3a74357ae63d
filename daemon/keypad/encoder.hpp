#pragma once

#include <optional>
#include <string_view>

namespace lcdfb::keypad {

/// Turns the contacts of a rotary encoder into keys. Both contacts are open at rest, and one click
/// takes them through all four states.
///
/// It needs no debouncing: a bounce is a quarter step forward and one back, and only a whole cycle
/// gives a key.
class Encoder {
public:
    Encoder(bool a_closed, bool b_closed);

    /// Only one contact may change in each call. If A closes before B, the turn is clockwise and
    /// the key is "down".
    std::optional<std::string_view> set_contacts(bool a_closed, bool b_closed);

private:
    int quarters_; ///< Quarter steps clockwise since the encoder was last at rest.
};

} // namespace lcdfb::keypad
