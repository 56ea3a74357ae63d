#include "scaling/denoiser.hpp"

#include <cstdlib>

namespace lcdfb::scaling {
namespace {

constexpr int sixteenths = 16;
/// A larger change of gray is motion, and shows at once. If none of a pixel's neighbours changes
/// that much, the pixel needs twice this.
constexpr int largest_noise = 8;
/// Smaller steps are averaged over about this many frames, so that a slow fade comes through.
constexpr int averaged_frames = 4;
/// How far the average may stray from what is shown.
constexpr int slack = 2;
/// Noise seldom repeats a gray this many times, so such a gray is shown exactly.
constexpr int repeats_to_trust = 3;

} // namespace

Denoiser::Dot::Dot(std::uint8_t gray)
    : mean(static_cast<std::int16_t>(gray * sixteenths)), shown(gray), last(gray)
{
}

int Denoiser::Dot::step_to(std::uint8_t gray) const
{
    return std::abs(gray * sixteenths - mean) / sixteenths;
}

void Denoiser::Dot::follow(std::uint8_t gray)
{
    repeats = gray == last ? static_cast<std::uint8_t>(repeats + 1) : std::uint8_t{0};
    last = gray;
    if (repeats == repeats_to_trust) {
        *this = Dot(gray);
        return;
    }
    mean = static_cast<std::int16_t>(mean + (gray * sixteenths - mean) / averaged_frames);
    const int rounded = (mean + sixteenths / 2) / sixteenths;
    shown = static_cast<std::uint8_t>(std::clamp<int>(shown, rounded - slack, rounded + slack));
}

void Denoiser::filter(pixel::Image& frame)
{
    if (dots_.empty() || frame.bounds() != steps_.bounds() || !measure_steps(frame)) {
        steps_ = pixel::Image(frame.width, frame.height);
        dots_ = std::vector<Dot>(frame.pixels.begin(), frame.pixels.end());
        return;
    }
    auto dot = dots_.begin();
    for (int y = 0; y < frame.height; ++y) {
        for (int x = 0; x < frame.width; ++x, ++dot) {
            if (has_moved(x, y))
                *dot = Dot(frame.at(x, y));
            else
                dot->follow(frame.at(x, y));
            frame.at(x, y) = dot->shown;
        }
    }
}

/// Returns false if the film has cut to another scene. The filter must then start again, or the
/// pixels that happen to change little would keep a ghost of the old scene.
bool Denoiser::measure_steps(const pixel::Image& frame)
{
    std::size_t large = 0;
    for (std::size_t i = 0; i < dots_.size(); ++i) {
        steps_.pixels[i] = static_cast<std::uint8_t>(dots_[i].step_to(frame.pixels[i]));
        large += steps_.pixels[i] > largest_noise ? 1 : 0;
    }
    return large <= dots_.size() / 2;
}

bool Denoiser::has_moved(int x, int y) const
{
    const auto is_large = [&](int column, int row) {
        return column >= 0 && column < steps_.width && row >= 0 && row < steps_.height &&
               steps_.at(column, row) > largest_noise;
    };
    return is_large(x, y) && (steps_.at(x, y) > 2 * largest_noise || is_large(x - 1, y) ||
                              is_large(x + 1, y) || is_large(x, y - 1) || is_large(x, y + 1));
}

} // namespace lcdfb::scaling
