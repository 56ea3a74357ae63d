#pragma once

#include "base/poll.hpp"

#include <string>

namespace lcdfb::keypad {

using Keys = std::vector<std::string>;

/// How long a contact must be still before its level counts. Switches bounce for up to 10 ms.
constexpr std::chrono::milliseconds debounce_time{15};

/// Turns the edges of one push button into keys.
///
/// An arrow gives its key at once, and again while it is held. Any other button gives one key for
/// each press, so it cannot tell which until it is released or has been held for long.
class Button {
public:
    /// A button that is `closed` from the start gives nothing until it is pressed anew.
    Button(std::string name, bool closed);

    /// Call advance() with the same time first.
    void set_contact(bool closed, Deadline time);
    /// Appends the keys that have come by `time`.
    void advance(Deadline time, Keys& keys);
    /// When advance() next has work.
    std::optional<Deadline> due() const { return earlier(settles_at_, held_at_); }

private:
    void settle(Deadline time, Keys& keys);
    void hold(Deadline time, Keys& keys);

    std::string name_;
    bool repeats_;
    bool contact_; ///< With its bounce.
    bool pressed_;
    std::optional<Deadline> settles_at_;
    std::optional<Deadline> held_at_; ///< When it gives a key if it is still pressed.
};

} // namespace lcdfb::keypad
