#include "scaling/line_art.hpp"

#include <array>
#include <cstdlib>
#include <numeric>

namespace lcdfb::scaling {
namespace {

/// Grays this close count as one tone, which allows for JPEG's ripples.
constexpr int tone_spread = 16;
constexpr int least_contrast = 3 * tone_spread;
/// A faint mark of up to this many pixels is a JPEG ripple. A larger one was drawn on purpose.
constexpr int largest_ripple = 8;
/// A taller picture is judged by a sample of about this many rows.
constexpr int sampled_rows = 512;

using Histogram = std::array<std::int64_t, 256>;

/// How many pixels have a gray from `low` to `high`.
std::int64_t count_of(const Histogram& histogram, int low = 0, int high = 255)
{
    low = std::clamp(low, 0, 256);
    return std::accumulate(histogram.begin() + low,
                           histogram.begin() + std::clamp(high + 1, low, 256), std::int64_t{0});
}

std::int64_t count_near(const Histogram& histogram, int tone)
{
    return count_of(histogram, tone - tone_spread, tone + tone_spread);
}

/// Counts pixels by their gray, and by how they differ from their four neighbours. A flat pixel
/// equals them all, a gentle one is close to them all, and a lone one is far from them all.
struct EdgeHistogram {
    EdgeHistogram(const pixel::Image& picture, pixel::Rect area)
    {
        for (int y = area.y; y < area.bottom(); y += 1 + area.height / sampled_rows) {
            const std::uint8_t* above = picture.row(std::max(y - 1, area.y));
            const std::uint8_t* row = picture.row(y);
            const std::uint8_t* below = picture.row(std::min(y + 1, area.bottom() - 1));
            for (int x = area.x; x < area.right(); ++x) {
                const int gray = row[x];
                const auto [least, most] =
                    std::minmax({std::abs(above[x] - gray), std::abs(below[x] - gray),
                                 std::abs(row[std::max(x - 1, area.x)] - gray),
                                 std::abs(row[std::min(x + 1, area.right() - 1)] - gray)});
                ++all[gray];
                if (most == 0)
                    ++flat[gray];
                else if (most <= tone_spread)
                    ++gentle[gray];
                else if (least > least_contrast)
                    ++lone[gray];
            }
        }
    }

    Histogram all{};
    Histogram flat{};
    Histogram gentle{};
    Histogram lone{};
};

/// The gray that is farthest from the background. A few stray pixels are ignored.
int ink_of(const Histogram& all, int ground)
{
    const std::int64_t darker = count_of(all, 0, ground - tone_spread - 1);
    const std::int64_t lighter = count_of(all, ground + tone_spread + 1);
    const int step = darker >= lighter ? 1 : -1;
    int ink = step > 0 ? pixel::black : pixel::white;
    for (std::int64_t stray = std::max(darker, lighter) / 64; ink != ground; ink += step) {
        stray -= all[ink];
        if (stray < 0)
            break;
    }
    return ink;
}

/// How far a gray is from the ground. It is negative on the side away from the ink.
int towards_ink(int gray, Tones tones)
{
    return tones.ink < tones.ground ? tones.ground - gray : gray - tones.ground;
}

/// Counts the pixels that are shading, which a threshold would destroy. A flat area close to one of
/// the tones is not shading: it is a second colour of ink, or the background of a window.
std::int64_t count_shading(const EdgeHistogram& histogram, Tones tones)
{
    const int contrast = std::abs(tones.ink - tones.ground);
    std::int64_t count = 0;
    for (int gray = 0; gray < 256; ++gray) {
        const int from_ground = std::abs(gray - tones.ground);
        const int from_ink = std::abs(gray - tones.ink);
        const bool close = from_ground <= contrast / 4 || from_ink <= contrast * 7 / 16;
        if (towards_ink(gray, tones) < -least_contrast)
            count += histogram.all[gray];
        else if (std::min(from_ground, from_ink) > tone_spread)
            count += histogram.gentle[gray] + (close ? 0 : histogram.flat[gray]);
    }
    return count;
}

/// Ridler and Calvard's threshold: halfway between the means of the two sides.
int threshold_between_means(const Histogram& histogram)
{
    Histogram weighted{};
    for (int value = 0; value < 256; ++value)
        weighted[value] = histogram[value] * value;
    const auto mean = [&](int low, int high) {
        return count_of(weighted, low, high) /
               std::max<std::int64_t>(1, count_of(histogram, low, high));
    };
    auto threshold = static_cast<int>(mean(0, 255));
    for (int round = 0; round < 8; ++round)
        threshold = static_cast<int>(mean(0, threshold) + mean(threshold + 1, 255)) / 2;
    return threshold;
}

bool is_flat(const pixel::Image& picture, int x, int y)
{
    const auto is_same = [&](int dx, int dy) {
        return picture.at(x, y) == picture.at(std::clamp(x + dx, 0, picture.width - 1),
                                              std::clamp(y + dy, 0, picture.height - 1));
    };
    return is_same(-1, 0) && is_same(1, 0) && is_same(0, -1) && is_same(0, 1);
}

/// A group of touching pixels that stand out from the background. Each is an index in the picture.
struct Mark {
    std::vector<int> pixels;
    int outline = 0; ///< How many of them border on the ground.
};

std::vector<Mark> marks_of(const pixel::Image& picture, Tones tones)
{
    const auto stands_out = [&](int i) {
        return towards_ink(picture.pixels[i], tones) > tone_spread;
    };
    std::vector<bool> taken(picture.pixels.size());
    std::vector<Mark> marks;
    for (int first = 0; first < std::ssize(picture.pixels); ++first) {
        if (taken[first] || !stands_out(first))
            continue;
        taken[first] = true;
        Mark& mark = marks.emplace_back(Mark{{first}});
        for (std::size_t next = 0; next < mark.pixels.size(); ++next) {
            const auto [y, x] = std::div(mark.pixels[next], picture.width);
            const pixel::Rect around = intersection({x - 1, y - 1, 3, 3}, picture.bounds());
            bool borders_ground = false;
            for (int n = 0; n < around.width * around.height; ++n) {
                const int i =
                    (around.y + n / around.width) * picture.width + around.x + n % around.width;
                if (!stands_out(i)) {
                    borders_ground = true;
                } else if (!taken[i]) {
                    taken[i] = true;
                    mark.pixels.push_back(i);
                }
            }
            mark.outline += borders_ground ? 1 : 0;
        }
    }
    return marks;
}

/// Draws the marks that the threshold has wholly erased, such as a red word among white ones.
void restore_faint_marks(const pixel::Image& original, Tones tones, pixel::Image& result)
{
    const int ink = tones.ink < tones.ground ? pixel::black : pixel::white;
    const int contrast = std::abs(tones.ink - tones.ground);
    const auto strength = [&](int i) { return towards_ink(original.pixels[i], tones); };

    for (const Mark& mark : marks_of(original, tones)) {
        const int peak = strength(std::ranges::max(mark.pixels, {}, strength));
        const auto size = std::ssize(mark.pixels);
        const bool is_pale = peak < least_contrast;
        const bool is_ripple = is_pale && size <= largest_ripple;
        if (is_ripple ||
            std::ranges::any_of(mark.pixels, [&](int i) { return result.pixels[i] == ink; }))
            continue;

        // Dithering makes strokes illegible, so they are drawn solid. Areas and pale shapes stay
        // gray, since dithering tells their colours apart, as with the unlit segments of a gauge.
        const bool stays_gray = is_pale || size > 4 * std::ptrdiff_t{mark.outline};
        for (const int i : mark.pixels) {
            const int stroke = 2 * strength(i) > peak ? 255 : 0;
            const int coverage = stays_gray ? std::min(strength(i) * 255 / contrast, 255) : stroke;
            result.pixels[i] = static_cast<std::uint8_t>(std::abs(255 - ink - coverage));
        }
    }
}

} // namespace

std::optional<Tones> find_line_art(const pixel::Image& picture, pixel::Rect area)
{
    const EdgeHistogram histogram(picture, area);
    const auto ground =
        static_cast<int>(std::ranges::max_element(histogram.all) - histogram.all.begin());
    const Tones tones{ground, ink_of(histogram.all, ground)};

    const std::int64_t all = count_of(histogram.all);
    const std::int64_t drawn = all - count_near(histogram.all, ground);
    const bool plain_ground = drawn <= all * 2 / 3;
    const bool halftone = count_of(histogram.lone) > drawn / 3;
    if (std::abs(tones.ink - ground) < least_contrast || !plain_ground || halftone ||
        count_shading(histogram, tones) > drawn / 10)
        return std::nullopt;
    return tones;
}

void threshold_line_art(pixel::Image& picture, Tones tones)
{
    constexpr int half = 127;
    const auto coverage = [&](int gray) {
        return std::clamp((gray - tones.ground) * 255 / (tones.ink - tones.ground), 0, 255);
    };
    Histogram histogram{};
    std::int64_t ink = 0;
    for (int y = 0; y < picture.height; ++y) {
        for (int x = 0; x < picture.width; ++x) {
            // A pale area is not a line that has grown thin.
            const int own = coverage(picture.at(x, y));
            const int line = own <= half && is_flat(picture, x, y) ? 0 : own;
            ++histogram[line];
            ink += line;
        }
    }
    const bool loses_lines = count_of(histogram, half + 1) * 255 < ink / 2;
    const int threshold = loses_lines ? std::min(half, threshold_between_means(histogram)) : half;
    const auto is_ink = [&](int gray) { return coverage(gray) > threshold; };
    if (loses_lines && std::ranges::count_if(picture.pixels, is_ink) > count_of(histogram) / 3)
        return;

    const pixel::Image original = picture;
    const bool dark_ink = tones.ink < tones.ground;
    for (std::uint8_t& gray : picture.pixels)
        gray = is_ink(gray) == dark_ink ? pixel::black : pixel::white;
    restore_faint_marks(original, tones, picture);
}

} // namespace lcdfb::scaling
