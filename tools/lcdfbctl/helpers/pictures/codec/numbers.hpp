#pragma once

#include <cstdint>
#include <string>
#include <string_view>

namespace lcdfb::codec {

enum class Endian { big, little };

/// A number of up to four bytes. Bytes past the end count as zero.
inline std::uint32_t number_at(std::string_view bytes, std::uint64_t offset, int size,
                               Endian endian)
{
    std::uint32_t number = 0;
    for (int i = 0; i < size; ++i) {
        const std::uint64_t at = offset + (endian == Endian::big ? i : size - 1 - i);
        number <<= 8;
        if (at < bytes.size())
            number |= static_cast<std::uint8_t>(bytes[static_cast<std::size_t>(at)]);
    }
    return number;
}

inline std::string four_bytes(std::uint64_t number, Endian endian)
{
    std::string bytes(4, '\0');
    for (int i = 0; i < 4; ++i)
        bytes[endian == Endian::big ? 3 - i : i] = static_cast<char>(number >> 8 * i);
    return bytes;
}

} // namespace lcdfb::codec
