#pragma once

#include "page.hpp"

namespace lcdfb::status {

std::vector<Page> default_pages(const Shape& shape);

Page undervoltage_page(const Shape& shape);

} // namespace lcdfb::status
