#include "pixel/packing.hpp"

#include "pixel/words.hpp"

#include <array>

namespace lcdfb::pixel {
namespace {

using PageLines = std::array<const std::uint8_t*, 8>;

/// Collects bit `plane` from a block of eight columns and eight lines, as eight page bytes.
template <typename Count>
Word gather_plane(const PageLines& lines, std::size_t x, Count count, int plane)
{
    Word columns = 0;
    for (std::size_t line = 0; line < lines.size(); ++line)
        columns |= (load_word(lines[line] + x, count) >> plane & in_each_byte(1)) << line;
    return columns;
}

void pack_page(PageLines lines, std::size_t width, std::uint8_t* out)
{
    for_each_word(width, [=](std::size_t x, auto count) {
        store_word(out + x, gather_plane(lines, x, count, 0), count);
    });
}

void pack_page_of_columns(std::span<const std::uint8_t* const> columns, int page, std::uint8_t* out)
{
    // The product's top byte collects bit 0 of every byte, the first one lowest.
    for (const std::uint8_t* column : columns) {
        const Word dots = load_word(column + page * sizeof(Word), sizeof(Word));
        *out++ = static_cast<std::uint8_t>(dots * 0x0102'0408'1020'4080 >> 56);
    }
}

void pack_page_planes(PageLines lines, std::size_t width, std::uint8_t* out)
{
    for_each_word(width, [=](std::size_t x, auto count) {
        for (int byte = 0; byte < 4; ++byte) {
            const Word columns = gather_plane(lines, x, count, 3 - byte);
            for (std::size_t column = 0; column < count; ++column)
                out[4 * (x + column) + byte] = static_cast<std::uint8_t>(columns >> 8 * column);
        }
    });
}

/// Packs two groups of three pixels from the first six bytes of a word into its first four bytes.
Word squeeze_triples(Word dots)
{
    constexpr Word both = 1 | Word{1} << 24;
    const Word first_bytes = (dots & 0x1f * both) << 3 | (dots >> 10 & 0x07 * both);
    const Word second_bytes = (dots & 0x0300 * both) << 6 | (dots >> 8 & 0x1f00 * both);
    const Word spread = first_bytes | second_bytes;
    return (spread & 0xffff) | (spread >> 8 & 0xffff'0000);
}

void pack_two_byte_triples(const std::uint8_t* line, std::size_t width, std::uint8_t* out)
{
    std::size_t x = 0;
    for (; x + sizeof(Word) <= width; x += 6, out += 4)
        store_word(out, squeeze_triples(load_word(line + x, sizeof(Word))), 4);
    for (; x < width; x += 3, out += 2)
        store_word(out, squeeze_triples(load_word(line + x, 3)), 2);
}

void pack_three_byte_triples(const std::uint8_t* line, std::size_t width, std::uint8_t* out)
{
    for_each_word(width, [=](std::size_t x, auto count) {
        store_word(out + x, load_word(line + x, count) << 3, count);
    });
}

void pack_words(const std::uint8_t* line, std::size_t width, std::uint8_t* out)
{
    // The product's top byte collects bit 0 of every byte, the first one highest.
    for_each_word(width, [=](std::size_t x, auto count) {
        out[x / 8] =
            static_cast<std::uint8_t>(load_word(line + x, count) * 0x8040'2010'0804'0201 >> 56);
    });
}

void pack_nibbles(const std::uint8_t* line, std::size_t width, std::uint8_t* out)
{
    for_each_word(width, [=](std::size_t x, auto count) {
        const Word dots = load_word(line + x, count);
        const Word pairs = (dots << 4 | dots >> 8) & 0x00ff'00ff'00ff'00ff;
        const Word halves = (pairs | pairs >> 8) & 0x0000'ffff'0000'ffff;
        store_word(out + x / 2, halves | halves >> 16, count / 2);
    });
}

PageLines page_at(std::span<const std::uint8_t* const> lines, int page)
{
    PageLines eight{};
    std::copy_n(lines.begin() + page * std::ssize(eight), eight.size(), eight.begin());
    return eight;
}

} // namespace

void pack(Packing packing, std::span<const std::uint8_t* const> lines, Image& ram)
{
    const Unit unit = unit_of(packing);
    const std::size_t width = ram.width / unit.bytes * unit.width;
    for (int row = 0; row < ram.height; ++row) {
        switch (packing) {
        case Packing::page:
            pack_page(page_at(lines, row), width, ram.row(row));
            break;
        case Packing::page_from_columns:
            pack_page_of_columns(lines, row, ram.row(row));
            break;
        case Packing::page_four_planes:
            pack_page_planes(page_at(lines, row), width, ram.row(row));
            break;
        case Packing::two_bytes_three_pixels:
            pack_two_byte_triples(lines[row], width, ram.row(row));
            break;
        case Packing::three_bytes_three_pixels:
            pack_three_byte_triples(lines[row], width, ram.row(row));
            break;
        case Packing::nibbles:
        case Packing::four_nibbles:
            pack_nibbles(lines[row], width, ram.row(row));
            break;
        case Packing::word:
            pack_words(lines[row], width, ram.row(row));
            break;
        }
    }
}

} // namespace lcdfb::pixel
