#include "text/escapes.hpp"

#include <utility>

namespace lcdfb::text {

EscapeReader::Piece EscapeReader::take(char32_t character)
{
    if (character == U'\x1b') {
        state_ = State::escape;
        parameters_.clear();
        return {};
    }
    if (state_ == State::control_string) {
        if (character != U'\n' && character != U'\a')
            return {};
    } else if (state_ != State::text && character >= U' ' && character <= U'~') {
        return take_in_sequence(static_cast<char>(character));
    }
    // Any other character breaks a sequence off.
    state_ = State::text;
    return character;
}

EscapeReader::Piece EscapeReader::take_in_sequence(char character)
{
    constexpr std::size_t longest_parameters = 128;
    const bool is_control_sequence = state_ == State::control_sequence;
    const bool is_first = state_ == State::escape && parameters_.empty();

    if (character < (is_control_sequence ? '@' : '0')) {
        if (parameters_.size() < longest_parameters)
            parameters_ += character;
    } else if (is_first && character == '[') {
        state_ = State::control_sequence;
    } else if (is_first && (character == ']' || character == 'P' || character == '_')) {
        state_ = State::control_string;
    } else {
        state_ = State::text;
        return Escape{is_control_sequence, std::move(parameters_), character};
    }
    return {};
}

} // namespace lcdfb::text
