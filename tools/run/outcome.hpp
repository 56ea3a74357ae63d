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

/// Waits for the last picture, and leaves it on the panel if `is_to_keep()`. Then it returns the
/// program's exit status, or dies by the program's signal.
int finish_run(const Outcome& outcome, proxy::Panel& panel, Canvas& canvas,
               const std::function<bool()>& is_to_keep);

} // namespace lcdfb::commands
