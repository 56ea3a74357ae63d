#include "codec/compositor.hpp"

namespace lcdfb::codec {

void Compositor::check(const Input& input, pixel::Rect area) const
{
    if (area.empty() || area.x < 0 || area.y < 0 || area.x > size_.width - area.width ||
        area.y > size_.height - area.height)
        input.refuse_damaged("a frame does not fit the picture");
}

DecodedFrame Compositor::add(const Patch& patch, Picture part)
{
    DecodedFrame frame{canvas_with(patch, std::move(part)), patch.delay};
    if (patch.disposal != Patch::Disposal::restore)
        canvas_ = frame.picture;
    if (patch.disposal == Patch::Disposal::clear)
        fill(canvas_->full_alpha(), patch.area, 0);
    return frame;
}

Picture Compositor::canvas_with(const Patch& patch, Picture part) const
{
    const bool opaque = part.alpha.pixels.empty();
    if (patch.area == size_ && (opaque || !patch.blends || !canvas_))
        return part;

    Picture whole =
        canvas_ ? *canvas_ : Picture{{size_.width, size_.height}, {size_.width, size_.height, 0}};
    const pixel::Rect area = intersection(patch.area, size_);
    for (int y = area.y; y < area.bottom(); ++y) {
        for (int x = area.x; x < area.right(); ++x) {
            const int over = opaque ? 255 : part.alpha.at(x - area.x, y - area.y);
            const int was = whole.alpha.pixels.empty() ? 255 : whole.alpha.at(x, y);
            const int under = patch.blends ? (was * (255 - over) + 127) / 255 : 0;
            const int sum =
                part.gray.at(x - area.x, y - area.y) * over + whole.gray.at(x, y) * under;
            const int alpha = over + under;
            whole.gray.at(x, y) = static_cast<std::uint8_t>((sum + alpha / 2) / std::max(alpha, 1));
            if (alpha != was)
                whole.full_alpha().at(x, y) = static_cast<std::uint8_t>(alpha);
        }
    }
    return whole;
}

} // namespace lcdfb::codec
