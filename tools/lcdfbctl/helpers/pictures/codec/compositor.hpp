#pragma once

#include "codec/frames.hpp"

namespace lcdfb::codec {

/// A frame of an animation, which changes a part of the picture.
struct Patch {
    /// What becomes of the area before the next frame.
    enum class Disposal { keep, clear, restore };

    pixel::Rect area;
    bool blends = false; ///< If this is false, the patch replaces what was there.
    Disposal disposal = Disposal::keep;
    std::optional<Duration> delay;
};

/// Builds the whole frames of an animation, by laying each Patch over the picture so far.
class Compositor {
public:
    explicit Compositor(pixel::Rect size) : size_(size) {}

    /// Throws unless the area lies within the picture.
    void check(const Input& input, pixel::Rect area) const;
    /// `part` has the patch's size. What lies outside the picture is cut off.
    DecodedFrame add(const Patch& patch, Picture part);

private:
    Picture canvas_with(const Patch& patch, Picture part) const;

    pixel::Rect size_;
    std::optional<Picture> canvas_;
};

} // namespace lcdfb::codec
