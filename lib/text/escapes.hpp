#pragma once

#include <string>
#include <variant>

namespace lcdfb::text {

/// An escape sequence, without the ESC or the "ESC [" that it begins with.
struct Escape {
    bool is_control_sequence = false; ///< It begins with "ESC [".
    std::string parameters;           ///< All up to the command, but no more than 128 characters.
    char command = 0;
};

/// Tells the escape sequences of a stream from its text, as ECMA-48 does. It drops control strings,
/// such as a window's title.
class EscapeReader {
public:
    /// A character of text or a control, a whole sequence, or nothing within a sequence.
    using Piece = std::variant<std::monostate, char32_t, Escape>;

    Piece take(char32_t character);

private:
    enum class State { text, escape, control_sequence, control_string };

    Piece take_in_sequence(char character);

    State state_ = State::text;
    std::string parameters_;
};

} // namespace lcdfb::text
