#pragma once

#include "base/poll.hpp"

#include <string>
#include <string_view>

namespace lcdfb::terminal {

/// Turns the bytes from a terminal into keys, even if a key's bytes arrive in separate reads.
///
/// A key is "up", "down", "left", "right", "enter", "escape", or a single byte. The sequences of
/// other keys, such as F2, are dropped whole, so that their letters are not taken for commands.
class KeyDecoder {
public:
    std::vector<std::string> feed(std::string_view bytes, Deadline now);
    /// Returns the time at which to stop waiting for the rest of a sequence, and to call flush().
    std::optional<Deadline> due() const;
    /// Ends an unfinished sequence. If only ESC had arrived, it returns the Escape key.
    std::vector<std::string> flush();

private:
    enum class State {
        between_keys,
        after_escape,
        in_sequence,    ///< After ESC [ or ESC O.
        in_console_key, ///< After ESC [ [, which starts F1 to F5 on the Linux console.
    };

    /// Returns false if the byte is not part of a sequence.
    bool continue_sequence(char byte, std::vector<std::string>& keys);

    State state_ = State::between_keys;
    Deadline last_byte_;
};

} // namespace lcdfb::terminal
