#include "panel/holds.hpp"

#include <algorithm>

namespace lcdfb::panel {

std::string_view name_of(Control control)
{
    constexpr std::array names{"contrast", "backlight", "power", "invert"};
    return names[static_cast<std::size_t>(control)];
}

bool has_control(const config::PanelConfig& panel, Control control)
{
    for (const worker::NumericControl& number : worker::numeric_controls(panel)) {
        if (number.name == name_of(control))
            return number.exists;
    }
    return control == Control::power || panel.profile.chip->can_invert;
}

void Holds::add(Holder holder, Control control, const worker::Controls& values, std::uint64_t since)
{
    release(holder, control);
    holds_.insert(std::ranges::upper_bound(holds_, since, {}, &Hold::since),
                  {holder, control, values, since});
}

bool Holds::release(Holder holder, Control control)
{
    const auto matches = [&](const Hold& hold) {
        return hold.holder == holder && hold.control == control;
    };
    return std::erase_if(holds_, matches) > 0;
}

void Holds::end(Control control)
{
    std::erase_if(holds_, [&](const Hold& hold) { return hold.control == control; });
}

bool Holds::has(Control control) const
{
    return std::ranges::count(holds_, control, &Hold::control) > 0;
}

worker::Controls Holds::over(worker::Controls controls) const
{
    for (const Hold& hold : holds_) {
        switch (hold.control) {
        case Control::contrast:
            controls.contrast = hold.values.contrast;
            break;
        case Control::backlight:
            controls.backlight = hold.values.backlight;
            break;
        case Control::power:
            controls.power = controls.kept_awake = hold.values.power;
            break;
        case Control::invert:
            controls.invert = hold.values.invert;
            break;
        }
    }
    return controls;
}

} // namespace lcdfb::panel
