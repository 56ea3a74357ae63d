#pragma once

#include <memory>
#include <string>

namespace lcdfb::panel {

/// What all panels stand on: the kernel or the simulator, the trace, and turns on shared wires.
class Hardware {
public:
    struct Options {
        bool simulate = false;
        std::string trace_path; ///< Empty for no trace.
    };

    /// Throws if the trace cannot be created.
    explicit Hardware(const Options& options);
};

} // namespace lcdfb::panel
