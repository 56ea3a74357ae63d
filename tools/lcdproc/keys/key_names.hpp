#pragma once

#include <optional>
#include <string>

namespace lcdfb::lcdproc {

/// The clients' name for a kernel key code, such as "Enter" for KEY_ENTER or "F1" for KEY_F1.
std::optional<std::string> key_name(unsigned code);

/// The steps that an encoder has made between two positions on an axis of `range` steps, taking
/// the shorter way round.
int steps_between(int from, int to, int range);

} // namespace lcdfb::lcdproc
