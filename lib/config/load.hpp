#pragma once

#include "config/panel.hpp"

#include <string>
#include <string_view>
#include <vector>

namespace lcdfb::config {

constexpr const char* default_path = "/etc/lcdfb/lcdfb.toml";

/// The panels of a configuration file, in its order. Users' profiles come from `modules/` beside
/// it and from /etc/lcdfb/modules. Throws an Error that names file, line, key and the fix.
/// With a board, a line that is used twice is found under any of its names.
std::vector<PanelConfig> load(const std::string& path, port::Board* board = nullptr);

/// What load() would give if the file at `path` held these bytes.
std::vector<PanelConfig> load_draft(std::string_view bytes, const std::string& path,
                                    port::Board* board = nullptr);

/// Where the configuration at `path` finds users' profiles.
std::vector<std::string> profile_folders(const std::string& path);

/// The panels of a file's bytes, with the built-in profiles only. `name` is for messages.
std::vector<PanelConfig> parse(std::string_view bytes, const std::string& name,
                               port::Board* board = nullptr);

/// A module on one of its interfaces, with no device and no pins.
PanelConfig unwired_panel(const std::string& module, const std::string& interface);

/// Every setting spelt out, as TOML that loads to the same panels.
std::string to_toml(const std::vector<PanelConfig>& panels);

} // namespace lcdfb::config
