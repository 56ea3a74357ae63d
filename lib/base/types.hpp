#pragma once

#include <chrono>
#include <cstdint>
#include <span>

namespace lcdfb {

using Bytes = std::span<const std::uint8_t>;
using Duration = std::chrono::nanoseconds;

/// The base class of every interface. Such an object is owned through a pointer, and cannot be
/// copied or sliced.
class Interface {
public:
    Interface() = default;
    Interface(const Interface&) = delete;
    Interface& operator=(const Interface&) = delete;
    virtual ~Interface() = default;
};

} // namespace lcdfb
