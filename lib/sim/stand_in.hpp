#pragma once

#include "sim/wired_module.hpp"

namespace lcdfb::sim {

/// A module on I2C that serves somebody else's program in place of the real one. It has long been
/// powered, its RAM starts blank, and it keeps no time, so no message comes too early for it.
class StandIn {
public:
    explicit StandIn(const ModuleSpec& spec);

    /// Each is one message to the module's address.
    void write(Bytes message);
    void read(std::span<std::uint8_t> message);

    /// The places of a second chip follow those of the first.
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
