#pragma once

#include "config/value.hpp"

namespace lcdfb::config {

/// A TOML file's top table, with keys in lower case and in the order of their lines.
Value parse_document(std::string_view bytes, const std::string& file);

/// The same from a path.
Value load_document(const std::string& path);

} // namespace lcdfb::config
