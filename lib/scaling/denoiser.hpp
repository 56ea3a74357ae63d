#pragma once

#include "pixel/image.hpp"

namespace lcdfb::scaling {

/// Filters a camera's noise out of a film, by holding each pixel still until its source has clearly
/// changed. Otherwise the noise would flip dithered dots all over a still scene, which shimmers and
/// keeps the bus busy.
///
/// An area that changes by more than 8 grays in 255 follows at once. Smaller changes follow over a
/// few frames.
class Denoiser {
public:
    /// Changes each pixel by a few grays at most. A pixel that has been constant for a while keeps
    /// its exact gray.
    void filter(pixel::Image& frame);
    /// The next frame passes as it is.
    void reset() { dots_.clear(); }

private:
    /// The recent history of one pixel.
    struct Dot {
        explicit Dot(std::uint8_t gray);

        int step_to(std::uint8_t gray) const;
        void follow(std::uint8_t gray);

        std::int16_t mean; ///< The mean of the last few frames, in sixteenths of a gray.
        std::uint8_t shown;
        std::uint8_t last;
        std::uint8_t repeats = 0;
    };

    bool measure_steps(const pixel::Image& frame);
    bool has_moved(int x, int y) const;

    pixel::Image steps_; ///< How far each pixel of the frame is from its dot's mean.
    std::vector<Dot> dots_;
};

} // namespace lcdfb::scaling
