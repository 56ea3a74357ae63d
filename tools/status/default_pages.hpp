#pragma once

#include "page.hpp"

namespace lcdfb::status {

/// The pages for a panel of this shape, if the user has configured none.
std::vector<Page> default_pages(const Shape& shape);

/// The warning that a Raspberry Pi's supply voltage is too low.
Page undervoltage_page(const Shape& shape);

} // namespace lcdfb::status
