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

/// Holds what the workers of all panels share: the kernel's devices, the trace file and the queue
/// for shared wires. It also knows whether the panels are simulated.
class Hardware {
public:
    struct Options {
        bool simulate = false;
        bool real_time = false;       ///< A simulated bus takes as long as a real one.
        std::string trace_path;       ///< Empty for no trace.
        port::Board* board = nullptr; ///< Stands in for the kernel, in tests and benchmarks.
        keypad::OpenInput inputs;     ///< Stands in for the kernel's input lines of keys.
    };

    /// Throws if the trace cannot be created.
    explicit Hardware(const Options& options);

    BusLock make_bus_lock(const config::PanelConfig& panel)
    {
        return {queue_, panel, real_board()};
    }
    /// Whether one of these panels must release its devices before the other can start.
    bool conflicts(const config::PanelConfig& first, const config::PanelConfig& second);
    /// Returns a function that opens the lines of a panel's keys. The function is empty for a
    /// simulated panel, because the simulator has no input lines.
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

/// Provides the board that one panel's driver uses, with logging and tracing added. A simulated
/// panel has a board to itself, with its own virtual time.
class BoardHandle {
public:
    /// A simulated board calls `sleep_until` to wait until real time has caught up with it.
    BoardHandle(Hardware& hardware, const config::PanelConfig& panel,
                Pacer::SleepUntil sleep_until);

    port::Board& board() { return *board_; }
    /// Null unless the panel is simulated.
    sim::Module* module() const { return module_; }
    void begin_work();
    /// Writes the work done so far to the trace. With `real_time`, it also waits until that work
    /// has taken as long as on a real bus.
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
