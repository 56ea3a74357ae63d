#pragma once

#include "common/canvas.hpp"
#include "common/child.hpp"

#include <functional>

namespace lcdfb::commands {

/// How a program under `run` has ended, together with all that it started.
struct Outcome {
    Ending ending;
    bool told_to_stop = false;
};

/// Waits for the last picture, leaves it on the panel if `is_to_keep()`, and ends as the program
/// did.
int finish_run(const Outcome& outcome, proxy::Panel& panel, Canvas& canvas,
               const std::function<bool()>& is_to_keep);

} // namespace lcdfb::commands
