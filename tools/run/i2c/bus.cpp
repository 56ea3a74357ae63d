#include "i2c/bus.hpp"

#include "base/error.hpp"
#include "base/log.hpp"

namespace lcdfb::i2c {
namespace {

/// A byte takes nine clocks at 400 kHz.
constexpr std::chrono::nanoseconds byte_time{22'500};
/// The time that the kernel's driver adds to each message. It also keeps a loop of tiny messages
/// from spinning.
constexpr std::chrono::microseconds message_time{150};

bool writes(const i2c_msg& message)
{
    return (message.flags & I2C_M_RD) == 0;
}

} // namespace

bool Bus::is_for_device(const i2c_msg& message) const
{
    return message.addr == address_ && (message.flags & I2C_M_TEN) == 0;
}

void Bus::deliver(const i2c_msg& message)
{
    note(message);
    time_ += (1 + message.len) * byte_time;
    if (writes(message))
        device_.write({message.buf, message.len});
    else
        device_.read({message.buf, message.len});
}

bool Bus::lets_through(const i2c_msg& message, const RealBus& real)
{
    note(message);
    if (real.obstacle() != 0)
        warn_once(fmt::format("the program cannot reach other devices on {}: {}{}", real.path(),
                              describe_errno(real.obstacle()),
                              real.obstacle() == EACCES ? "; run it as a user who may open that bus"
                                                        : ""));
    if (real.has_panel_at(message.addr))
        panels_.emplace(real.path(), message.addr);
    if (!panels_.contains({real.path(), message.addr}))
        return true;
    if (writes(message) && message.len > 0)
        warn_once(
            fmt::format("the program gets no answer from {:#04x} on {}, where lcdfbd drives a "
                        "panel; if that is its display, give --as MODULE@{:#04x}",
                        message.addr, real.path(), message.addr));
    return false;
}

void Bus::note(const i2c_msg& message)
{
    time_ += message_time;
    usage_.addressed.insert(message.addr);
    if (writes(message) && message.len > 0)
        usage_.written.insert(message.addr);
}

void Bus::warn_once(const std::string& warning)
{
    if (warnings_.insert(warning).second)
        log::warning("{}", warning);
}

} // namespace lcdfb::i2c
