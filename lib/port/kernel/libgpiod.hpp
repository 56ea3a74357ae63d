#pragma once

#include "kernel/gpio_chip.hpp"

#include <gpiod.h>

#include <cerrno>
#include <limits>
#include <system_error>

/// What the back ends for libgpiod 1.6 and 2.x have in common.
namespace lcdfb::port::libgpiod {

constexpr std::size_t most_lines = std::numeric_limits<LineMask>::digits;

inline void check(int result)
{
    if (result < 0)
        throw std::system_error(errno, std::generic_category());
}

template <typename Object>
Object* checked(Object* object)
{
    check(object ? 0 : -1);
    return object;
}

template <typename Object>
using Owned = std::unique_ptr<Object, void (*)(Object*)>;

template <typename Object>
Owned<Object> own(Object* object, void (*release)(Object*))
{
    return {checked(object), release};
}

inline std::string text(const char* maybe_null)
{
    return maybe_null ? maybe_null : "";
}

} // namespace lcdfb::port::libgpiod
