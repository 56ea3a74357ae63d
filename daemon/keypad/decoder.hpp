#pragma once

#include "config/panel.hpp"
#include "keypad/button.hpp"
#include "keypad/encoder.hpp"

namespace lcdfb::keypad {

/// The buttons' lines in the order of their names, and then the encoder's A and B.
std::vector<port::Pin> pins_of(const config::Keypad& keypad);

/// Turns the edges of a keypad's lines into keys, in the order in which they were pressed. It goes
/// by the times of the edges and not by the clock, so a reader that was held up gets the same keys.
class Decoder {
public:
    /// `closed` has each line's contact at the start. Lines count as in pins_of().
    Decoder(const config::Keypad& keypad, std::vector<bool> closed);

    /// Edges must come in the order of their times.
    void set_contact(std::size_t line, bool closed, Deadline time);
    bool is_closed(std::size_t line) const { return closed_.at(line); }

    /// Returns the keys that have come by `time`, each once.
    Keys take_keys(Deadline time);
    /// When a key may come with no further edge.
    std::optional<Deadline> due() const;

private:
    void advance(Deadline time);

    std::vector<bool> closed_;
    std::vector<Button> buttons_;
    std::optional<Encoder> encoder_;
    Keys keys_;
};

} // namespace lcdfb::keypad
