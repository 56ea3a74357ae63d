#pragma once

#include <algorithm>
#include <bit>
#include <cstddef>
#include <cstdint>
#include <cstring>
#include <type_traits>

/// Helpers that process eight pixels at a time in a plain integer. This is fast on ARMv6, and the
/// compiler vectorises it where there is SIMD.
namespace lcdfb::pixel {

static_assert(std::endian::native == std::endian::little, "the first pixel is a word's low byte");

using Word = std::uint64_t;

constexpr Word in_each_byte(std::uint8_t value)
{
    return value * Word{0x0101'0101'0101'0101};
}

/// Loads `count` bytes. The rest of the word is zero.
inline Word load_word(const std::uint8_t* from, std::size_t count)
{
    Word word = 0;
    std::memcpy(&word, from, count);
    return word;
}

inline void store_word(std::uint8_t* to, Word word, std::size_t count)
{
    std::memcpy(to, &word, count);
}

/// Calls `visit(offset, count)` for each word of `size` bytes. The count of a whole word is a
/// compile-time constant, so its loads and stores are single instructions.
template <typename Visitor>
void for_each_word(std::size_t size, Visitor visit)
{
    const std::size_t whole = size / sizeof(Word);
    for (std::size_t i = 0; i < whole; ++i)
        visit(i * sizeof(Word), std::integral_constant<std::size_t, sizeof(Word)>{});
    if (size % sizeof(Word) != 0)
        visit(whole * sizeof(Word), size % sizeof(Word));
}

} // namespace lcdfb::pixel
