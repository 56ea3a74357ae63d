#pragma once

#include "common/connect.hpp"

namespace lcdfb::commands {

using TableRow = std::vector<std::string>;

Flag json_flag();

/// Calls `method`, and prints the daemon's reply as JSON in ASCII.
void print_json(std::string_view method, const proxy::Selection& selection);

/// Prints a row of headings, and then a row for each panel.
void print_table(const std::vector<TableRow>& rows);

} // namespace lcdfb::commands
