#pragma once

#include <string>
#include <variant>

namespace lcdfb::text {

/// An escape sequence, without the ESC or the "ESC [" that it begins with.
struct Escape {
    bool is_control_sequence = false; ///< It begins with "ESC [".
    std::string parameters;           ///< Everything before the command, up to 128 characters.
    char command = 0;
};

/// Separates the escape sequences in a stream from its text, by the rules of ECMA-48. It drops
/// control strings, such as a window's title.
class EscapeReader {
public:
    /// The result of one character: the character itself, the sequence that it completes, or
    /// nothing if the sequence goes on.
    using Piece = std::variant<std::monostate, char32_t, Escape>;

    Piece take(char32_t character);

private:
    enum class State { text, escape, control_sequence, control_string };

    Piece take_in_sequence(char character);

    State state_ = State::text;
    std::string parameters_;
};

} // namespace lcdfb::text
