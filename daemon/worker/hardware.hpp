#pragma once

#include "config/panel.hpp"
#include "kernel/board.hpp"
#include "keypad/reader.hpp"
#include "port/shared_lines.hpp"
#include "port/trace.hpp"
#include "sim/board.hpp"
#include "worker/bus_lock.hpp"
#include "worker/logging_board.hpp"
#include "worker/pacer.hpp"

#include <memory>
#include <optional>
#include <string>

namespace lcdfb::worker {

/// What all panels stand on: the kernel or the simulator, the trace, and the queue for shared
/// wires.
class Hardware {
public:
    struct Options {
        bool simulate = false;
        bool real_time = false;       ///< A simulated bus takes as long as a real one.
        std::string trace_path;       ///< Empty for no trace.
        port::Board* board = nullptr; ///< Stands in for the kernel, in tests and benchmarks.
        keypad::OpenInput inputs;     ///< The same for the lines of keys.
    };

    /// Throws if the trace cannot be created.
    explicit Hardware(const Options& options);

    BusLock make_bus_lock(const config::PanelConfig& panel)
    {
        return {queue_, panel, real_board()};
    }
    /// Whether one of these panels has to let go of its devices before the other can start.
    bool conflicts(const config::PanelConfig& first, const config::PanelConfig& second);
    /// Empty when simulated, since only the kernel has edges.
    keypad::OpenInput inputs_of(const config::PanelConfig& panel);

private:
    friend class BoardHandle;

    port::Board* real_board() { return simulate_ ? nullptr : &shared_; }

    bool simulate_;
    bool real_time_;
    keypad::OpenInput inputs_;
    port::KernelBoard kernel_;
    port::SharingBoard shared_;
    std::optional<port::TraceFile> trace_;
    BusQueue queue_;
};

/// One panel's way to the hardware. A simulated panel has a board to itself, with its own virtual
/// time.
class BoardHandle {
public:
    /// `sleep_until` is how a simulated board waits for real time.
    BoardHandle(Hardware& hardware, const config::PanelConfig& panel,
                Pacer::SleepUntil sleep_until);

    port::Board& board() { return *board_; }
    /// Null unless the panel is simulated.
    sim::Module* module() const { return module_; }
    void begin_work();
    /// Returns once the work so far is in the trace and, in real time, has taken long enough.
    void finish_work();

private:
    Hardware& hardware_;
    std::optional<Pacer> pacer_;
    std::optional<sim::Board> simulator_;
    sim::Module* module_ = nullptr;
    std::optional<port::TracingBoard> tracer_;
    std::optional<LoggingBoard> logger_;
    port::Board* board_;
};

} // namespace lcdfb::worker
