#include "plan/changes.hpp"

#include "pixel/words.hpp"

namespace lcdfb::plan {
namespace {

using pixel::Word;

/// Bit N is set if byte N is not zero.
unsigned nonzero_bytes(Word word)
{
    constexpr Word low_bits = pixel::in_each_byte(0x7f);
    const Word top_bits = (((word & low_bits) + low_bits) | word) & ~low_bits;
    return static_cast<unsigned>(top_bits * 0x0002'0408'1020'4081 >> 56);
}

template <unsigned unit_bytes>
RowMask compare_row(const std::uint8_t* held, const std::uint8_t* wanted, std::size_t size)
{
    RowMask mask;
    pixel::for_each_word(size, [&](std::size_t i, auto count) {
        const Word difference =
            pixel::load_word(held + i, count) ^ pixel::load_word(wanted + i, count);
        if constexpr (unit_bytes == 1) {
            mask.words[i / 64] |= Word{nonzero_bytes(difference)} << i % 64;
        } else if (difference != 0) {
            for (unsigned bytes = nonzero_bytes(difference); bytes != 0; bytes &= bytes - 1)
                mask.set(static_cast<int>((i + std::countr_zero(bytes)) / unit_bytes));
        }
    });
    return mask;
}

} // namespace

void find_changes(const pixel::Image& held, const pixel::Image& wanted, int unit_bytes,
                  std::span<RowMask> changes)
{
    constexpr std::array comparers{compare_row<1>, compare_row<2>, compare_row<3>, compare_row<4>};
    for (int row = 0; row < held.height; ++row)
        changes[row] = comparers[unit_bytes - 1](held.row(row), wanted.row(row), held.width);
}

} // namespace lcdfb::plan
