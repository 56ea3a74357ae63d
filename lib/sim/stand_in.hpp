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

    /// Calls `observer` with the place of each byte of RAM, just before that byte is written.
    /// Places rise in the usual order of writing, and stay below `place_limit`.
    void observe_stores(const std::function<void(int place)>& observer);
    static constexpr int place_limit = 1 << 15;

    const Module& module() const { return module_; }
    bool switched_on() const;
    /// Whether the chip has been told to scroll or to fade by itself. The glass does not show that.
    bool animates() const { return module_.chips().front()->chip().animates(); }

private:
    Mutex mutex_;
    Duration now_{};
    WiredModule module_;
};

} // namespace lcdfb::sim
