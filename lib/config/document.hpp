#pragma once

#include "config/value.hpp"

namespace lcdfb::config {

/// The advice that an error gives when a section's header is not valid.
constexpr std::string_view panel_header_fix =
    "start a panel with [panel.NAME], with a-z, 0-9, '_' and '-' in the name";

/// Parses a TOML file and returns its top table. The keys are in lower case and in file order.
Value parse_document(std::string_view bytes, const std::string& file,
                     std::string_view header_fix = panel_header_fix);

/// Reads the file at `path`, and parses it with parse_document().
Value load_document(const std::string& path);

} // namespace lcdfb::config
