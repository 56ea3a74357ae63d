#pragma once

#include "config/panel.hpp"

#include <string>
#include <string_view>
#include <vector>

namespace lcdfb::config {

constexpr const char* default_path = "/etc/lcdfb/lcdfb.toml";

/// Reads a configuration file, and returns its panels in file order. Users' profiles come from
/// `modules/` beside the file and from /etc/lcdfb/modules. Throws an Error that names the file, the
/// line, the key and the fix. Given a `board`, it also notices a GPIO line that is used twice under
/// two different names.
std::vector<PanelConfig> load(const std::string& path, port::Board* board = nullptr);

/// What load() would give if the file at `path` held these bytes.
std::vector<PanelConfig> load_draft(std::string_view bytes, const std::string& path,
                                    port::Board* board = nullptr);

/// Where the configuration at `path` finds users' profiles.
std::vector<std::string> profile_folders(const std::string& path);

/// Like load_draft(), but with only the built-in profiles. Messages call the file `name`.
std::vector<PanelConfig> parse(std::string_view bytes, const std::string& name,
                               port::Board* board = nullptr);

/// A module on one of its interfaces, with no device and no pins.
PanelConfig unwired_panel(const std::string& module, const std::string& interface);

/// Writes out every setting as TOML. Loading that text gives the same panels again.
std::string to_toml(const std::vector<PanelConfig>& panels);

} // namespace lcdfb::config
