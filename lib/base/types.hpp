#pragma once

#include <chrono>
#include <cstdint>
#include <span>

namespace lcdfb {

using Bytes = std::span<const std::uint8_t>;
using Duration = std::chrono::nanoseconds;

/// Base of every interface: owned through a pointer, never copied or sliced.
class Interface {
public:
    Interface() = default;
    Interface(const Interface&) = delete;
    Interface& operator=(const Interface&) = delete;
    virtual ~Interface() = default;
};

} // namespace lcdfb
