#pragma once

#include "as/chosen_module.hpp"
#include "common/canvas.hpp"

namespace lcdfb::commands {

/// Runs the program with `module` on its I2C buses, and returns the exit status.
int run_as(const ChosenModule& module, const Arguments& arguments, proxy::Panel& panel,
           Canvas& canvas);

} // namespace lcdfb::commands
