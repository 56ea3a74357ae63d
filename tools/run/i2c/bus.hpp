#pragma once

#include "base/types.hpp"
#include "i2c/real_bus.hpp"

#include <set>
#include <utility>

namespace lcdfb::i2c {

/// What answers in place of the module.
class Device : public Interface {
public:
    /// Each is one message.
    virtual void write(Bytes message) = 0;
    virtual void read(std::span<std::uint8_t> message) = 0;
};

/// What a program has done so far.
struct Usage {
    bool opened_bus = false;
    std::set<int> addressed;
    std::set<int> written; ///< The addresses that were sent at least a byte.
};

/// What all of a program's open buses share: the device, which is at its address on each of them,
/// and the real panels, which the program must not reach.
class Bus {
public:
    Bus(Device& device, std::uint8_t address) : device_(device), address_(address) {}

    const Usage& usage() const { return usage_; }
    void note_open() { usage_.opened_bus = true; }

    bool is_for_device(const i2c_msg& message) const;
    void deliver(const i2c_msg& message);
    /// Whether a message that is not for the device may go to the real bus.
    bool lets_through(const i2c_msg& message, const RealBus& real);

    /// How long a real bus would have taken for the messages since the last time that this was
    /// asked.
    Duration take_time() { return std::exchange(time_, {}); }
    void warn_once(const std::string& warning);

private:
    void note(const i2c_msg& message);

    Device& device_;
    std::uint8_t address_;
    Usage usage_;
    Duration time_{};
    /// They stay barred, since lcdfbd lets go of its panels while it restarts.
    std::set<std::pair<std::string, int>> panels_;
    std::set<std::string> warnings_;
};

} // namespace lcdfb::i2c
