#include "keypad/decoder.hpp"

#include <utility>

namespace lcdfb::keypad {

std::vector<port::Pin> pins_of(const config::Keypad& keypad)
{
    std::vector<port::Pin> pins;
    pins.reserve(keypad.buttons.size() + 2);
    for (const auto& [name, pin] : keypad.buttons)
        pins.push_back(pin);
    if (keypad.encoder)
        pins.insert(pins.end(), keypad.encoder->begin(), keypad.encoder->end());
    return pins;
}

Decoder::Decoder(const config::Keypad& keypad, std::vector<bool> closed)
    : closed_(std::move(closed))
{
    for (const auto& [name, pin] : keypad.buttons)
        buttons_.emplace_back(name, is_closed(buttons_.size()));
    if (keypad.encoder)
        encoder_.emplace(is_closed(buttons_.size()), is_closed(buttons_.size() + 1));
}

void Decoder::set_contact(std::size_t line, bool closed, Deadline time)
{
    advance(time);
    closed_.at(line) = closed;
    const std::size_t a = buttons_.size();
    if (line < a) {
        buttons_[line].set_contact(closed, time);
    } else if (encoder_) {
        if (const auto key = encoder_->set_contacts(is_closed(a), is_closed(a + 1)))
            keys_.emplace_back(*key);
    }
}

Keys Decoder::take_keys(Deadline time)
{
    advance(time);
    return std::exchange(keys_, {});
}

std::optional<Deadline> Decoder::due() const
{
    std::optional<Deadline> first;
    for (const Button& button : buttons_)
        first = earlier(first, button.due());
    return first;
}

void Decoder::advance(Deadline time)
{
    for (std::optional<Deadline> next = due(); next && *next <= time; next = due()) {
        for (Button& button : buttons_)
            button.advance(*next, keys_);
    }
}

} // namespace lcdfb::keypad
