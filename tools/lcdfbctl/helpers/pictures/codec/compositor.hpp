#pragma once

#include "codec/loader.hpp"

#include "base/types.hpp"

namespace lcdfb::codec {

/// A frame of an animated PNG or WebP, which changes a part of the picture.
struct Patch {
    /// What becomes of the area before the next frame.
    enum class Disposal { keep, clear, restore };

    pixel::Rect area;
    bool blends = false; ///< Else it replaces what was there.
    Disposal disposal = Disposal::keep;
    std::optional<Duration> delay;
};

class Compositor {
public:
    Compositor(const Input& input, int width, int height, std::uint8_t paper)
        : input_(input), canvas_(width, height, paper), paper_(paper)
    {
    }

    /// Finishes the loader, which has the patch's pixels, and returns the whole picture.
    pixel::Image add(const Patch& patch, Loader& loader);

private:
    const Input& input_;
    pixel::Image canvas_;
    std::uint8_t paper_;
};

} // namespace lcdfb::codec
