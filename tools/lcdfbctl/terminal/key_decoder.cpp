#include "terminal/key_decoder.hpp"

#include <array>
#include <utility>

namespace lcdfb::terminal {
namespace {

/// How long to wait for a byte after ESC. It is short, because it delays the Escape key itself.
constexpr std::chrono::milliseconds second_byte_time{100};
/// How long to wait for each further byte. This delays no key, so it can allow for a slow link.
constexpr std::chrono::seconds later_byte_time{1};

} // namespace

std::vector<std::string> KeyDecoder::feed(std::string_view bytes, Deadline now)
{
    last_byte_ = now;
    std::vector<std::string> keys;
    for (const char byte : bytes) {
        if (continue_sequence(byte, keys))
            continue;
        if (byte == '\x1b')
            state_ = State::after_escape;
        else if (byte == '\r' || byte == '\n')
            keys.emplace_back("enter");
        else
            keys.emplace_back(1, byte);
    }
    return keys;
}

std::optional<Deadline> KeyDecoder::due() const
{
    if (state_ == State::between_keys)
        return std::nullopt;
    return last_byte_ + (state_ == State::after_escape ? second_byte_time : later_byte_time);
}

std::vector<std::string> KeyDecoder::flush()
{
    if (std::exchange(state_, State::between_keys) == State::after_escape)
        return {"escape"};
    return {};
}

bool KeyDecoder::continue_sequence(char byte, std::vector<std::string>& keys)
{
    constexpr std::array arrows{"up", "down", "right", "left"};
    const State state = std::exchange(state_, State::between_keys);
    if (state == State::after_escape && byte != '[' && byte != 'O') {
        keys.emplace_back("escape");
        return false;
    }
    // A control character, such as Ctrl-C, cuts a sequence short.
    if (state == State::between_keys || byte < ' ' || byte > '~')
        return false;

    const bool is_parameter = byte < '@';
    if (state == State::after_escape || is_parameter)
        state_ = State::in_sequence;
    else if (state == State::in_sequence && byte == '[')
        state_ = State::in_console_key;
    else if (state == State::in_sequence && byte >= 'A' && byte <= 'D')
        keys.emplace_back(arrows.at(byte - 'A'));
    return true;
}

} // namespace lcdfb::terminal
