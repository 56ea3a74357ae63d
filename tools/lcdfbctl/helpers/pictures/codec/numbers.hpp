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

/// In four bytes.
inline std::string big_endian(std::uint64_t number)
{
    std::string bytes(4, '\0');
    for (int i = 0; i < 4; ++i)
        bytes[3 - i] = static_cast<char>(number >> 8 * i);
    return bytes;
}

} // namespace lcdfb::codec
