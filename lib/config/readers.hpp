#pragma once

#include "config/keys.hpp"
#include "config/lines.hpp"

/// Each of these functions reads one part of a panel's section for load(). `table` is that section,
/// unless a comment says otherwise.
namespace lcdfb::config {

/// The profile keys of all chips together. The option keys are not included.
Names profile_keys();

/// The keys of `pins`, including the labels that are printed on modules.
Names pin_keys();

/// Applies the profile keys in `table`, and checks the result. `table` may also be a profile file.
void read_profile(const Value& table, controller::Profile& profile);

/// Applies the option keys in `table`, which may also be a profile file. Needs the panel's profile.
void read_options(const Value& table, PanelConfig& panel);

/// Sets the interface and the wiring. Needs the panel's profile.
void read_wiring(const Value& table, PanelConfig& panel);

/// Needs the panel's interface, framing and device.
link::Pins read_pins(const Value& table, const PanelConfig& panel);
port::Pin read_pin(const Value& value);

/// Needs the panel's profile, interface and framing.
link::Backpack read_backpack(const Value& table, const PanelConfig& panel);

/// Returns one select or enable for each of the module's chips. Throws unless `value` is a single
/// value for one chip, or a list of two for two chips.
std::span<const Value> one_for_each_chip(const Value& value, const PanelConfig& panel);

/// The entry of `table` that sets the pin with this role, whichever label the user chose for it.
const Value& pin_source(const Value& table, std::string_view role);

Backlight read_backlight(const Value& table, const link::Wiring& wiring);

Keypad read_keypad(const Value& table);

/// Throws if the last of `panels` uses a line twice, or uses a line or device that it cannot share
/// with an earlier panel. `connections` has an entry for each panel.
void check_sharing(const Value& table, const std::vector<PanelConfig>& panels,
                   const std::vector<Connections>& connections);

} // namespace lcdfb::config
