#include "keypad/button.hpp"

#include "base/key_names.hpp"

namespace lcdfb::keypad {
namespace {

constexpr std::chrono::milliseconds repeat_delay{400};
constexpr std::chrono::milliseconds repeat_period{100};
constexpr std::chrono::milliseconds long_press_time{800};

bool is_arrow(std::string_view name)
{
    return name == "up" || name == "down" || name == "left" || name == "right";
}

} // namespace

Button::Button(std::string name, bool closed)
    : name_(std::move(name)), repeats_(is_arrow(name_)), contact_(closed), pressed_(closed)
{
}

void Button::set_contact(bool closed, Deadline time)
{
    contact_ = closed;
    settles_at_ = time + debounce_time;
}

void Button::advance(Deadline time, Keys& keys)
{
    for (std::optional<Deadline> next = due(); next && *next <= time; next = due()) {
        if (next == settles_at_)
            settle(*next, keys);
        else
            hold(*next, keys);
    }
}

void Button::settle(Deadline time, Keys& keys)
{
    settles_at_.reset();
    if (pressed_ == contact_)
        return;
    pressed_ = contact_;
    const bool ends_short_press = !pressed_ && held_at_;
    if (repeats_ ? pressed_ : ends_short_press)
        keys.push_back(name_);
    held_at_.reset();
    if (pressed_)
        held_at_ = time + (repeats_ ? repeat_delay : long_press_time);
}

void Button::hold(Deadline time, Keys& keys)
{
    keys.push_back(repeats_ ? name_ : std::string(long_press_prefix) + name_);
    held_at_ = repeats_ ? std::optional(time + repeat_period) : std::nullopt;
}

} // namespace lcdfb::keypad
