#pragma once

#include "common/command.hpp"

#include "client/panel.hpp"

#include <algorithm>

namespace lcdfb::commands {

/// N, +N or -N.
struct Adjustment {
    int percent = 0;
    bool relative = false;

    int from(int now) const { return std::clamp(percent + (relative ? now : 0), 0, 100); }
};

Adjustment parse_adjustment(std::string_view control, std::string_view word);

/// The control's value now. `lack` ends the error for a panel without it.
int present_percent(const proxy::Panel& panel, const std::string& control, std::string_view lack);

/// Prints the control, or else adjusts it.
int percentage(const Arguments& arguments, const std::string& control,
               std::optional<Adjustment> adjustment, std::string_view lack);

/// Sets the control to the operand, "on" or "off".
int switch_control(const Arguments& arguments, const std::string& name);

} // namespace lcdfb::commands
