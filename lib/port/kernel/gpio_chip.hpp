#pragma once

#include "base/poll.hpp"
#include "port/board.hpp"

#include <functional>
#include <optional>

/// The little of libgpiod that we use, the same over 1.6 and 2.x. A failure is a std::system_error,
/// which the caller puts into words.
namespace lcdfb::port {

/// The name under which our lines show in `gpioinfo`.
constexpr const char* gpio_consumer = "lcdfbd";

/// Outputs that are held until this is destroyed.
class GpioRequest : public Interface {
public:
    /// Sets all of them, in one call.
    virtual void write(LineMask levels) = 0;
    /// Reads all of them, for the round trip alone.
    virtual void read_back() = 0;
};

struct Edge {
    bool level = false; ///< After the edge.
    SteadyClock::time_point time;
};

/// One line with a pull-up, whose edges the kernel queues. It is held until this is destroyed.
class GpioInput : public Interface {
public:
    /// Readable while edges are queued.
    virtual int fd() const = 0;
    /// The oldest of them. It waits if there is none.
    virtual Edge read_edge() = 0;
    virtual bool level() = 0;
};

struct GpioLineInfo {
    std::string name;
    std::optional<std::string> consumer; ///< Present, though maybe empty, if the line is taken.
    bool is_output = false;
};

class GpioChip : public Interface {
public:
    virtual std::string label() const = 0;
    virtual unsigned line_count() const = 0;
    virtual GpioLineInfo line(unsigned offset) const = 0;
    /// At most as many lines as a LineMask has bits. The request may outlive the chip.
    virtual std::unique_ptr<GpioRequest> request(std::span<const Output> outputs) = 0;
    virtual std::unique_ptr<GpioInput> request_input(unsigned offset) = 0;
};

using OpenGpioChip = std::function<std::unique_ptr<GpioChip>(const std::string& path)>;

std::unique_ptr<GpioChip> open_libgpiod_chip(const std::string& path);

} // namespace lcdfb::port
