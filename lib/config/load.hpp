#pragma once

#include "config/panel.hpp"

#include <string>
#include <string_view>
#include <vector>

namespace lcdfb::config {

constexpr const char* default_path = "/etc/lcdfb/lcdfb.toml";

/// The panels of a configuration file, in its order. Users' profiles come from `modules/` beside
/// it and from /etc/lcdfb/modules. Throws an Error that names file, line, key and the fix.
std::vector<Panel> load(const std::string& path);

/// The same for a file's bytes, with the built-in profiles only. `name` is for messages.
std::vector<Panel> parse(std::string_view bytes, const std::string& name);

/// A module on one of its interfaces, with no device and no pins.
Panel unwired_panel(const std::string& module, const std::string& interface);

/// Every setting spelt out, as TOML that loads to the same panels.
std::string to_toml(const std::vector<Panel>& panels);

} // namespace lcdfb::config
