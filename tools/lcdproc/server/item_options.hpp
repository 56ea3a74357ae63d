#pragma once

#include "server/commands.hpp"

namespace lcdfb::lcdproc {

/// Sets the options in `words`. The client is sent an error for each option that is wrong.
void set_item_options(const Request& request, Item& item, Words words);

/// Sets where Escape leads from `item`. The client is sent an error if `id` is unknown.
void set_predecessor(const Request& request, Item& item, const std::string& id);

} // namespace lcdfb::lcdproc
