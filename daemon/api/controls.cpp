#include "api/controls.hpp"

#include "base/names.hpp"
#include "varlink/failure.hpp"

#include <nlohmann/json.hpp>

#include <algorithm>

namespace lcdfb::api {

using varlink::Failure;
using varlink::Parameters;

Parameters given_controls(const Parameters& parameters)
{
    const auto open = [&](auto... chip_controls) {
        return parameters.object("controls",
                                 {"contrast", "backlight", "power", "invert", chip_controls...});
    };
    return std::apply(open, controller::control_keys);
}

Numbers read_numbers(const Parameters& parameters)
{
    return parameters.has("relative") && parameters.boolean("relative") ? Numbers::steps
                                                                        : Numbers::values;
}

worker::Controls read_controls(const Parameters& given, const panel::ServedPanel& panel,
                               Numbers numbers)
{
    const worker::Controls present = panel.present_controls();
    worker::Controls controls = panel.controls();
    for (const worker::NumericControl& control : worker::numeric_controls(panel.config())) {
        if (!given.has(control.name))
            continue;
        if (!control.exists)
            throw Failure(varlink::not_supported, "panel {} has no {} control; {}", panel.name(),
                          control.name, control.instead);
        if (numbers == Numbers::steps) {
            const int step = given.integer(control.name, -control.highest, control.highest);
            control.in(controls) = std::clamp(control.in(present) + step, 0, control.highest);
        } else {
            control.in(controls) = given.integer(control.name, 0, control.highest);
        }
    }
    if (given.has("power"))
        controls.power = given.boolean("power");
    if (given.has("invert")) {
        if (!panel.config().profile.chip->can_invert)
            throw Failure(varlink::not_supported,
                          "panel {} cannot invert; its controller has no reverse video",
                          panel.name());
        controls.invert = given.boolean("invert");
    }

    if (const std::optional<std::string> problem = worker::check_drive(panel.config(), controls))
        throw Failure(varlink::bad_value, "panel {}: {}", panel.name(), *problem);
    return controls;
}

std::vector<panel::Control> holdable_among(const Parameters& given)
{
    std::vector<panel::Control> controls;
    for (const panel::Control control : panel::holdable_controls) {
        if (given.has(name_of(control)))
            controls.push_back(control);
    }
    return controls;
}

panel::Control holdable_named(std::string_view name)
{
    std::vector<std::string> names;
    for (const panel::Control control : panel::holdable_controls) {
        if (name_of(control) == name)
            return control;
        names.emplace_back(name_of(control));
    }
    const std::string quoted = varlink::quote(name);
    throw Failure(varlink::bad_value, "'{}' cannot be held; {}", quoted, suggest(quoted, names));
}

std::optional<controller::CellCursor> read_cursor(const Parameters& parameters,
                                                  const panel::ServedPanel& panel)
{
    const display::Geometry& geometry = panel.geometry();
    if (geometry.columns == 0)
        throw Failure(varlink::not_supported,
                      "panel {} has no cursor, since it has no character cells; draw one instead",
                      panel.name());
    if (!parameters.has("cursor"))
        return std::nullopt;
    const Parameters cursor = parameters.object("cursor", {"column", "row", "blink"});
    return controller::CellCursor{cursor.integer("column", 0, geometry.columns - 1),
                                  cursor.integer("row", 0, geometry.rows - 1),
                                  cursor.has("blink") && cursor.boolean("blink")};
}

nlohmann::json describe_controls(const panel::ServedPanel& panel)
{
    const worker::Controls controls = panel.present_controls();
    nlohmann::json result{{"power", controls.power}};
    if (panel.config().profile.chip->can_invert)
        result["invert"] = controls.invert;
    for (const worker::NumericControl& control : worker::numeric_controls(panel.config())) {
        if (control.exists)
            result[control.name] = control.in(controls);
    }
    return result;
}

nlohmann::json describe_held(const panel::ServedPanel& panel)
{
    nlohmann::json names = nlohmann::json::array();
    for (const panel::Control control : panel::holdable_controls) {
        if (panel.holds().has(control))
            names.push_back(name_of(control));
    }
    return names;
}

} // namespace lcdfb::api
