#pragma once

#include "config/keys.hpp"
#include "config/lines.hpp"

/// The parts of the loader. `table` is a panel's table unless said otherwise.
namespace lcdfb::config {

/// The keys that any chip's profile may have, options aside.
Names profile_keys();

/// The keys of `pins`, with the names that modules print.
Names pin_keys();

/// Applies the profile keys in `table`, a profile's or a panel's, and checks the result.
void read_profile(const Value& table, controller::Profile& profile);

/// Applies the option keys in `table`, a profile's or a panel's. Needs the panel's profile.
void read_options(const Value& table, PanelConfig& panel);

/// Sets the interface and the wiring. Needs the panel's profile.
void read_wiring(const Value& table, PanelConfig& panel);

/// Needs the panel's interface, framing and device.
link::Pins read_pins(const Value& table, const PanelConfig& panel);
port::Pin read_pin(const Value& value);

/// Needs the panel's profile, interface and framing.
link::Backpack read_backpack(const Value& table, const PanelConfig& panel);

/// The select or the enable of each of the module's chips: a single value, or a list of two.
std::span<const Value> one_for_each_chip(const Value& value, const PanelConfig& panel);

/// Where `table` sets the pin that has this role, under whichever name.
const Value& pin_source(const Value& table, std::string_view role);

Backlight read_backlight(const Value& table, const link::Wiring& wiring);

Keypad read_keypad(const Value& table);

/// Refuses a line or device that the last panel uses twice, or cannot share with an earlier one.
/// `connections` has those of each panel.
void check_sharing(const Value& table, const std::vector<PanelConfig>& panels,
                   const std::vector<Connections>& connections);

} // namespace lcdfb::config
