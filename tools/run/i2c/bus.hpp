#pragma once

#include "base/types.hpp"
#include "i2c/real_bus.hpp"

#include <set>
#include <utility>

namespace lcdfb::i2c {

/// The simulated I2C device that receives the messages for the module's address.
class Device : public Interface {
public:
    /// Each call handles one I2C message.
    virtual void write(Bytes message) = 0;
    virtual void read(std::span<std::uint8_t> message) = 0;
};

/// Records how a program has used I2C so far, for the warnings about a wrong `--as`.
struct Usage {
    bool opened_bus = false;
    std::set<int> addressed;
    std::set<int> written; ///< The addresses that were sent at least a byte.
};

/// Holds the state that all of a program's open I2C buses share. The simulated device answers at
/// its address on every bus, and the program is kept away from the real panels.
class Bus {
public:
    Bus(Device& device, std::uint8_t address) : device_(device), address_(address) {}

    const Usage& usage() const { return usage_; }
    void note_open() { usage_.opened_bus = true; }

    bool is_for_device(const i2c_msg& message) const;
    void deliver(const i2c_msg& message);
    /// Whether a message that is not for the device may go to the real bus.
    bool lets_through(const i2c_msg& message, const RealBus& real);

    /// Returns how long a real bus would have taken for the messages since the last call.
    Duration take_time() { return std::exchange(time_, {}); }
    void warn_once(const std::string& warning);

private:
    void note(const i2c_msg& message);

    Device& device_;
    std::uint8_t address_;
    Usage usage_;
    Duration time_{};
    /// The bus and address of each real panel seen so far. They stay barred, because lcdfbd
    /// releases its panels while it restarts.
    std::set<std::pair<std::string, int>> panels_;
    std::set<std::string> warnings_;
};

} // namespace lcdfb::i2c
