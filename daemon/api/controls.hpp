#pragma once

#include "panel/panel.hpp"
#include "varlink/parameters.hpp"

/// These functions read and write the protocol's types Controls and Cursor.
namespace lcdfb::api {

/// Returns the call's parameter `controls`.
varlink::Parameters given_controls(const varlink::Parameters& parameters);

/// Says whether the given numbers are new values, or steps to add to the present values.
enum class Numbers { values, steps };

/// Reads the call's parameter `relative`.
Numbers read_numbers(const varlink::Parameters& parameters);

/// Returns the panel's controls with the given ones changed. Throws if the panel cannot take them.
worker::Controls read_controls(const varlink::Parameters& given, const panel::ServedPanel& panel,
                               Numbers numbers = Numbers::values);

/// Returns those of the given controls that a client can hold.
std::vector<panel::Control> holdable_among(const varlink::Parameters& given);

/// Throws unless a control of this name can be held.
panel::Control holdable_named(std::string_view name);

/// Returns nothing if the call has no parameter `cursor`.
std::optional<controller::CellCursor> read_cursor(const varlink::Parameters& parameters,
                                                  const panel::ServedPanel& panel);

nlohmann::json describe_controls(const panel::ServedPanel& panel);
/// Returns the names of the controls that a client holds now.
nlohmann::json describe_held(const panel::ServedPanel& panel);

} // namespace lcdfb::api
