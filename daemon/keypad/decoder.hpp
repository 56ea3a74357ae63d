#pragma once

#include "config/panel.hpp"
#include "keypad/button.hpp"
#include "keypad/encoder.hpp"

namespace lcdfb::keypad {

/// The buttons' lines in the order of their names, and then the encoder's A and B.
std::vector<port::Pin> pins_of(const config::Keypad& keypad);

/// Turns the edges of a keypad's lines into keys, in the order in which they were pressed. It uses
/// the edges' timestamps and not the clock, so the keys are the same even if the reader is late.
class Decoder {
public:
    /// `closed` is the state of each contact at the start. Lines are in the order of pins_of().
    Decoder(const config::Keypad& keypad, std::vector<bool> closed);

    /// Edges must come in the order of their times.
    void set_contact(std::size_t line, bool closed, Deadline time);
    bool is_closed(std::size_t line) const { return closed_.at(line); }

    /// Returns the keys that are due at or before `time`. Each key is returned only once.
    Keys take_keys(Deadline time);
    /// When to call take_keys() again if no further edge arrives.
    std::optional<Deadline> due() const;

private:
    void advance(Deadline time);

    std::vector<bool> closed_;
    std::vector<Button> buttons_;
    std::optional<Encoder> encoder_;
    Keys keys_;
};

} // namespace lcdfb::keypad
