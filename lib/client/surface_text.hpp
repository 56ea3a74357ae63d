#pragma once

#include "client/surface.hpp"

#include <string_view>

namespace lcdfb::proxy {

/// Fills a text surface with the first lines of `bytes`, and returns how many rows they take.
int set_text(const Surface& surface, std::string_view bytes);

} // namespace lcdfb::proxy
