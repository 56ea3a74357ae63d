#pragma once

#include "panel/panel.hpp"
#include "varlink/parameters.hpp"

/// The protocol's types Controls and Cursor.
namespace lcdfb::api {

/// The parameter `controls`.
varlink::Parameters given_controls(const varlink::Parameters& parameters);

/// What the numbers among the given controls are. Steps start from the values in force.
enum class Numbers { values, steps };

/// The parameter `relative`.
Numbers read_numbers(const varlink::Parameters& parameters);

/// The panel's controls with the given ones changed. Throws if the panel cannot take them.
worker::Controls read_controls(const varlink::Parameters& given, const panel::ServedPanel& panel,
                               Numbers numbers = Numbers::values);

/// Those of the given controls that can be held.
std::vector<panel::Control> holdable_among(const varlink::Parameters& given);

/// Throws unless a control of this name can be held.
panel::Control holdable_named(std::string_view name);

/// Empty if the parameter `cursor` is left out.
std::optional<controller::CellCursor> read_cursor(const varlink::Parameters& parameters,
                                                  const panel::ServedPanel& panel);

nlohmann::json describe_controls(const panel::ServedPanel& panel);
/// The names of the controls that a hold now sets.
nlohmann::json describe_held(const panel::ServedPanel& panel);

} // namespace lcdfb::api
