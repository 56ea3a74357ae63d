#include "worker/controls.hpp"

namespace lcdfb::worker {
namespace {

constexpr int full_percent = 100;
/// This is only a loose bound. controller::check() knows the values that each chip allows, and
/// lists them in its error.
constexpr int register_top = 255;

controller::Profile driven_by(const config::PanelConfig& panel, const Controls& controls)
{
    controller::Profile profile = panel.profile;
    controller::set_control_values(profile, controls.values);
    return profile;
}

} // namespace

display::Settings settings_of(const Controls& controls)
{
    return {controls.contrast, controls.invert, controls.values, controls.cursor};
}

std::vector<NumericControl> numeric_controls(const config::PanelConfig& panel)
{
    const controller::Chip& chip = *panel.profile.chip;
    std::vector<NumericControl> controls{
        {"contrast", full_percent, chip.highest_contrast > 0,
         chip.emits_light() ? "its brightness is fixed"
                            : "turn the potentiometer on the module or its backpack",
         &Controls::contrast},
        {"backlight", full_percent, panel.backlight.kind != config::Backlight::Kind::none,
         "say how it is wired with the `backlight` key of its configuration",
         &Controls::backlight}};
    for (std::size_t index = 0; const std::string_view key : controller::control_keys)
        controls.push_back({key, register_top, chip.has_key(key),
                            "its controller has no such setting", nullptr, index++});
    return controls;
}

std::optional<std::string> check_drive(const config::PanelConfig& panel, const Controls& controls)
{
    if (const auto problem = controller::check(driven_by(panel, controls)))
        return problem->key + ": " + problem->reason;
    return std::nullopt;
}

std::optional<double> drive_voltage(const config::PanelConfig& panel, const Controls& controls)
{
    const controller::Chip& chip = *panel.profile.chip;
    if (chip.voltage == nullptr)
        return std::nullopt;
    const controller::Profile profile = driven_by(panel, controls);
    return chip.voltage(profile, controller::contrast_register(profile, controls.contrast));
}

} // namespace lcdfb::worker
