#include "plan/scroll.hpp"

#include "pixel/words.hpp"

namespace lcdfb::plan {
namespace {

constexpr int strips = 4;

using Signature = std::uint16_t;

Signature sign_strip(const std::uint8_t* levels, std::size_t size)
{
    pixel::Word mixed = 0;
    pixel::for_each_word(size, [&](std::size_t i, auto count) {
        mixed = std::rotl(mixed, 5) ^ pixel::load_word(levels + i, count);
    });
    return static_cast<Signature>((mixed ^ mixed >> 29) * 0x9e37'79b9'7f4a'7c15 >> 48);
}

void sign_lines(const pixel::Image& image, const Ring& ring, Signature* out)
{
    constexpr int word = sizeof(pixel::Word);
    const int strip_width = (ring.width + strips * word - 1) / (strips * word) * word;
    for (int strip = 0; strip < strips; ++strip) {
        const int x = std::min(strip * strip_width, ring.width);
        const int size = std::min(strip_width, ring.width - x);
        for (int y = 0; y < image.height; ++y)
            out[y * strips + strip] = sign_strip(image.row(y) + ring.left + x, size);
    }
}

int count_misses(const Signature* held, const Signature* wanted, int count)
{
    // A sum as narrow as a signature lets the compiler keep whole vectors of them.
    Signature hits = 0;
    for (int i = 0; i < count; ++i)
        hits = static_cast<Signature>(hits + (held[i] == wanted[i] ? 1 : 0));
    return count - hits;
}

} // namespace

ScrollCandidates likely_scrolls(const pixel::Image& held, const pixel::Image& wanted, Ring ring)
{
    // The held signatures are stored twice, so that no comparison has to wrap around.
    std::array<Signature, 2 * strips * Ring::most_lines> held_signatures;
    std::array<Signature, strips * Ring::most_lines> wanted_signatures;
    sign_lines(held, ring, held_signatures.data());
    std::copy_n(held_signatures.data(), strips * held.height,
                held_signatures.data() + strips * held.height);
    sign_lines(wanted, ring, wanted_signatures.data());

    const auto misses_at = [&](int start) {
        return count_misses(&held_signatures[strips * start], wanted_signatures.data(),
                            strips * wanted.height);
    };

    const int misses_now = misses_at(ring.start);
    std::array misses{misses_now, misses_now};
    ScrollCandidates found;
    for (int distance = ring.step; distance < held.height; distance += ring.step) {
        const int start = (ring.start + distance) % held.height;
        if (const int count = misses_at(start); count < misses[0]) {
            misses = {count, misses[0]};
            found.starts = {start, found.starts[0]};
        } else if (count < misses[1]) {
            misses[1] = count;
            found.starts[1] = start;
        }
    }

    // The second best start is worth planning only if it is nearly as good as the best.
    if (misses[0] < misses_now)
        found.count = misses[1] < misses_now && 2 * misses[1] <= 3 * misses[0] ? 2 : 1;
    return found;
}

} // namespace lcdfb::plan
