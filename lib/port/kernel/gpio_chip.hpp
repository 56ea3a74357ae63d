#pragma once

#include "base/poll.hpp"
#include "port/board.hpp"

#include <functional>
#include <optional>

/// The small part of libgpiod that we use, with one interface for versions 1.6 and 2.x. A failure
/// throws std::system_error, which the caller turns into a message for the user.
namespace lcdfb::port {

/// The name under which our lines show in `gpioinfo`.
constexpr const char* gpio_consumer = "lcdfbd";

/// A group of GPIO outputs. The lines stay requested until this object is destroyed.
class GpioRequest : public Interface {
public:
    /// Sets all the lines in one call.
    virtual void write(LineMask levels) = 0;
    /// Reads all the lines and ignores the result. The read makes earlier writes reach the pins.
    virtual void read_back() = 0;
};

struct Edge {
    bool level = false; ///< After the edge.
    SteadyClock::time_point time;
};

/// One GPIO input with a pull-up, whose edges the kernel queues. The line stays requested until
/// this object is destroyed.
class GpioInput : public Interface {
public:
    /// Readable while edges are queued.
    virtual int fd() const = 0;
    /// Returns the oldest queued edge, and waits if there is none.
    virtual Edge read_edge() = 0;
    virtual bool level() = 0;
};

struct GpioLineInfo {
    std::string name;
    std::optional<std::string> consumer; ///< Present, though maybe empty, if the line is taken.
    bool is_output = false;
};

/// An open GPIO chip, whose lines can be inspected and requested.
class GpioChip : public Interface {
public:
    virtual std::string label() const = 0;
    virtual unsigned line_count() const = 0;
    virtual GpioLineInfo line(unsigned offset) const = 0;
    /// Requests at most as many lines as a LineMask has bits. The request may outlive this object.
    virtual std::unique_ptr<GpioRequest> request(std::span<const Output> outputs) = 0;
    virtual std::unique_ptr<GpioInput> request_input(unsigned offset) = 0;
};

using OpenGpioChip = std::function<std::unique_ptr<GpioChip>(const std::string& path)>;

std::unique_ptr<GpioChip> open_libgpiod_chip(const std::string& path);

} // namespace lcdfb::port
