#pragma once

#include "base/unique_fd.hpp"
#include "kernel/gpio_chip.hpp"
#include "keypad/decoder.hpp"

#include <thread>

namespace lcdfb::keypad {

using OpenInput = std::function<std::unique_ptr<port::GpioInput>(const port::Pin&)>;

/// Reads a panel's keys on a thread of its own, which sleeps until a line has an edge.
///
/// The panel's worker cannot read the keys, because its bus may stall. The event loop cannot read
/// them either. Reading a line of a port expander would block the loop, and a busy loop would lose
/// edges, because the kernel queues only 16 for each line under libgpiod 1.6.
class Reader {
public:
    /// All of these are called on the reader's thread.
    struct Callbacks {
        OpenInput open;
        std::function<void(const Keys&)> on_keys;
        /// After a failure, the reader releases all its lines and tries again later.
        std::function<void(const std::string& cause)> on_failure;
    };

    Reader(config::Keypad keypad, Callbacks callbacks);
    /// Returns once the lines are free.
    ~Reader();

private:
    void run();
    void read_until_stopped();

    const config::Keypad keypad_;
    const Callbacks callbacks_;
    UniqueFd stop_;
    std::thread thread_;
};

} // namespace lcdfb::keypad
