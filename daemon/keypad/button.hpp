#pragma once

#include "base/poll.hpp"

#include <string>

namespace lcdfb::keypad {

using Keys = std::vector<std::string>;

/// How long a contact must be still before its level counts. Switches bounce for up to 10 ms.
constexpr std::chrono::milliseconds debounce_time{15};

/// Turns the edges of one push button into keys.
///
/// An arrow sends its key at once, and repeats it while it is held. Any other button sends either a
/// short or a long key for each press. So that button sends nothing until it is released, or until
/// it has been held long enough.
class Button {
public:
    /// A button that is already `closed` sends nothing until it is released and pressed again.
    Button(std::string name, bool closed);

    /// Call advance() with the same time first.
    void set_contact(bool closed, Deadline time);
    /// Appends the keys that are due at or before `time`.
    void advance(Deadline time, Keys& keys);
    /// When advance() next has work.
    std::optional<Deadline> due() const { return earlier(settles_at_, held_at_); }

private:
    void settle(Deadline time, Keys& keys);
    void hold(Deadline time, Keys& keys);

    std::string name_;
    bool repeats_;
    bool contact_; ///< The raw state, before debouncing.
    bool pressed_;
    std::optional<Deadline> settles_at_;
    std::optional<Deadline> held_at_; ///< When a repeat or a long press is due.
};

} // namespace lcdfb::keypad
