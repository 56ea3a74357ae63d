#pragma once

#include "base/unique_fd.hpp"
#include "kernel/gpio_chip.hpp"
#include "keypad/decoder.hpp"

#include <thread>

namespace lcdfb::keypad {

using OpenInput = std::function<std::unique_ptr<port::GpioInput>(const port::Pin&)>;

/// The thread that reads a panel's keys. It sleeps until a line has an edge.
///
/// The panel's worker cannot do this, since its bus may stall. Nor can the event loop: the lines
/// may be a port expander's, and under libgpiod 1.6 the kernel queues only 16 edges of a line.
class Reader {
public:
    /// All are called on the reader's thread.
    struct Callbacks {
        OpenInput open;
        std::function<void(const Keys&)> on_keys;
        /// The reader lets go of all its lines then, and tries again later.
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
