#pragma once

#include "sim/wired_module.hpp"

namespace lcdfb::sim {

/// A simulated I2C module that takes the place of a real one, for a program that has its own
/// driver. The module counts as long since powered on, and its RAM starts blank. It ignores timing,
/// so no message comes too early for it.
class StandIn {
public:
    explicit StandIn(const ModuleSpec& spec);

    /// Each of these handles one I2C message to the module's address.
    void write(Bytes message);
    void read(std::span<std::uint8_t> message);

    /// Tells `observer` of each write to RAM. A second chip's positions follow those of the first.
    void observe_stores(const StoreObserver& observer);

    const Module& module() const { return module_; }
    bool switched_on() const;
    const ChipModel& first_chip() const { return module_.chips().front()->chip(); }

private:
    Mutex mutex_;
    Duration now_{};
    WiredModule module_;
};

} // namespace lcdfb::sim
