#pragma once

#include "base/types.hpp"

#include <cstring>
#include <optional>
#include <vector>

/// This namespace emulates the USB display that the kernel sees through vhci-hcd. It does no I/O.
namespace lcdfb::usb {

using Buffer = std::vector<std::uint8_t>;

/// What a device sends back for a transfer. Without a value, the device refuses by stalling.
using Answer = std::optional<Buffer>;

/// A control transfer, with its numbers in the machine's byte order.
struct ControlRequest {
    std::uint8_t type = 0; ///< The direction, kind and recipient, as in bmRequestType.
    std::uint8_t request = 0;
    std::uint16_t value = 0;
    Bytes data; ///< What the host sends with it.
};

/// The bytes of packed structures, one after the other.
template <typename... Packed>
Buffer bytes_of(const Packed&... parts)
{
    Buffer bytes((sizeof parts + ...));
    std::size_t end = 0;
    ((std::memcpy(&bytes[end], &parts, sizeof parts), end += sizeof parts), ...);
    return bytes;
}

/// Empty unless there are exactly as many bytes as the structure has.
template <typename Packed>
std::optional<Packed> unpack(Bytes bytes)
{
    if (bytes.size() != sizeof(Packed))
        return std::nullopt;
    Packed packed{};
    std::memcpy(&packed, bytes.data(), sizeof packed);
    return packed;
}

} // namespace lcdfb::usb
