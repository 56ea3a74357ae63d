#pragma once

#include "config/value.hpp"

namespace lcdfb::config {

/// What an error advises for a section's header that is not valid.
constexpr std::string_view panel_header_fix =
    "start a panel with [panel.NAME], with a-z, 0-9, '_' and '-' in the name";

/// A TOML file's top table, with keys in lower case and in the order of their lines.
Value parse_document(std::string_view bytes, const std::string& file,
                     std::string_view header_fix = panel_header_fix);

/// The same from a path.
Value load_document(const std::string& path);

} // namespace lcdfb::config
