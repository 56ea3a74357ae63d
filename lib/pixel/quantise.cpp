#include "pixel/quantise.hpp"

#include "pixel/words.hpp"

#include <array>

namespace lcdfb::pixel {
namespace {

constexpr Word even_bytes = 0x00ff'00ff'00ff'00ff;

/// Converts four darkness values, each in a 16-bit lane, to levels. (t + t / 256) / 256 gives the
/// rounded t / 255 exactly.
Word scale_lanes(Word darkness, Word top_level)
{
    const Word scaled = darkness * top_level + 0x0080'0080'0080'0080;
    return (scaled + (scaled >> 8 & even_bytes)) >> 8 & even_bytes;
}

constexpr int pattern_size = 8;

/// The position of (x, y) in Bayer's ordering, 0 to 63.
constexpr int bayer_rank(int x, int y)
{
    int rank = 0;
    for (int bit = 0; bit < 3; ++bit)
        rank = rank << 2 | ((x ^ y) >> bit & 1) << 1 | (y >> bit & 1);
    return rank;
}

} // namespace

void quantise(std::span<const std::uint8_t> gray, int levels, bool inverted, std::uint8_t* out)
{
    const std::uint8_t* in = gray.data();
    const Word to_darkness = inverted ? 0 : ~Word{0};
    if (levels == 2) {
        for_each_word(gray.size(), [=](std::size_t i, auto count) {
            store_word(out + i, (load_word(in + i, count) ^ to_darkness) >> 7 & in_each_byte(1),
                       count);
        });
        return;
    }
    for_each_word(gray.size(), [=](std::size_t i, auto count) {
        const Word darkness = load_word(in + i, count) ^ to_darkness;
        store_word(out + i,
                   scale_lanes(darkness & even_bytes, levels - 1) |
                       scale_lanes(darkness >> 8 & even_bytes, levels - 1) << 8,
                   count);
    });
}

void dither_ordered(Image& image, Rect area, int levels)
{
    std::array<std::uint8_t, 256> grays{};
    for (int level = 0; level < levels; ++level)
        grays[level] = gray_of_level(level, levels);

    // The panel's grays are rounded to eight bits. Thresholds stay clear of that rounding error.
    const int margin = levels / 2;
    const int spread = 255 - 2 * margin;
    for (int y = area.y; y < area.bottom(); ++y) {
        std::array<int, pattern_size> thresholds{};
        for (int x = 0; x < pattern_size; ++x)
            thresholds[x] = margin + (2 * bayer_rank(x, y) + 1) * spread / 128;

        std::uint8_t* row = image.row(y);
        for (int x = area.x; x < area.right(); ++x)
            row[x] = grays[((white - row[x]) * (levels - 1) + thresholds[x % pattern_size]) / 255];
    }
}

} // namespace lcdfb::pixel
