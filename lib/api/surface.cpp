// The lcdfb_surface_ functions of <lcdfb.h>.
#include "client/picture.hpp"
#include "client/surface_text.hpp"
#include "handles.hpp"

#include <algorithm>

using namespace lcdfb::proxy;
using namespace lcdfb::c_api;

namespace {

lcdfb::pixel::Format format_of(lcdfb_format format)
{
    using lcdfb::pixel::Format;
    switch (format) {
    case LCDFB_FORMAT_GRAY8:
        return Format::gray8;
    case LCDFB_FORMAT_MONO1:
        return Format::mono1;
    case LCDFB_FORMAT_RGB565:
        return Format::rgb565;
    case LCDFB_FORMAT_XRGB8888:
        return Format::xrgb8888;
    case LCDFB_FORMAT_TEXT:
        return Format::text;
    }
    throw Failure(EINVAL, "{} is not a format; use an LCDFB_FORMAT_ constant",
                  static_cast<int>(format));
}

lcdfb::scaling::Fit fit_of(lcdfb_fit fit)
{
    using lcdfb::scaling::Fit;
    switch (fit) {
    case LCDFB_FIT_CONTAIN:
        return Fit::contain;
    case LCDFB_FIT_COVER:
        return Fit::cover;
    case LCDFB_FIT_STRETCH:
        return Fit::stretch;
    case LCDFB_FIT_NONE:
        return Fit::none;
    }
    throw Failure(EINVAL, "{} is not a fit; use an LCDFB_FIT_ constant", static_cast<int>(fit));
}

std::optional<lcdfb::scaling::Dither> dither_of(lcdfb_dither dither)
{
    using lcdfb::scaling::Dither;
    switch (dither) {
    case LCDFB_DITHER_AUTO:
        return std::nullopt;
    case LCDFB_DITHER_DIFFUSION:
        return Dither::diffusion;
    case LCDFB_DITHER_NONE:
        return Dither::none;
    case LCDFB_DITHER_ORDERED:
        return Dither::ordered;
    }
    throw Failure(EINVAL, "{} is not a dither; use an LCDFB_DITHER_ constant",
                  static_cast<int>(dither));
}

lcdfb::pixel::Image image_of(const uint8_t* pixels, int width, int height)
{
    using lcdfb::pixel::longest_side;
    if (pixels == nullptr)
        throw Failure(EINVAL, "the pixels are NULL; give a gray byte for each");
    if (std::min(width, height) < 1 || std::max(width, height) > longest_side)
        throw Failure(EINVAL, "a picture cannot be {}x{}; give 1 to {} pixels a side", width,
                      height, longest_side);
    lcdfb::pixel::Image image(width, height);
    std::copy_n(pixels, image.pixels.size(), image.pixels.begin());
    return image;
}

std::optional<lcdfb::pixel::Rect> rect_of(const lcdfb_rect* rect)
{
    if (rect == nullptr)
        return std::nullopt;
    return lcdfb::pixel::Rect{rect->x, rect->y, rect->width, rect->height};
}

} // namespace

lcdfb_surface* lcdfb_surface_create(lcdfb_panel* panel, lcdfb_format format, const lcdfb_rect* area)
{
    return guarded([&] {
        Panel& owner = core_of(panel);
        Surface& surface = owner.client().create_surface(owner, format_of(format), rect_of(area));
        panel->surfaces.push_back({surface, *panel, format});
        return &panel->surfaces.back();
    });
}

void lcdfb_surface_destroy(lcdfb_surface* surface)
{
    if (surface == nullptr)
        return;
    // Tidying up must not hide an earlier error.
    const int earlier = errno;
    surface->panel.core.client().destroy_surface(surface->core);
    surface->panel.surfaces.remove_if([&](const lcdfb_surface& each) { return &each == surface; });
    errno = earlier;
}

lcdfb_panel* lcdfb_surface_get_panel(lcdfb_surface* surface)
{
    return guarded([&] { return &checked(surface).panel; });
}

int lcdfb_surface_get_format(const lcdfb_surface* surface)
{
    return guarded([&] { return static_cast<int>(checked(surface).format); });
}

void* lcdfb_surface_get_pixels(lcdfb_surface* surface)
{
    return guarded([&] { return core_of(surface).pixels().data(); });
}

size_t lcdfb_surface_get_stride(const lcdfb_surface* surface)
{
    return guarded([&] { return core_of(surface).stride(); });
}

int lcdfb_surface_get_width(const lcdfb_surface* surface)
{
    return guarded([&] { return core_of(surface).area().width; });
}

int lcdfb_surface_get_height(const lcdfb_surface* surface)
{
    return guarded([&] { return core_of(surface).area().height; });
}

int lcdfb_surface_commit(lcdfb_surface* surface, const lcdfb_rect* damage)
{
    return guarded([&] { core_of(surface).commit(rect_of(damage)); });
}

int lcdfb_surface_hide(lcdfb_surface* surface)
{
    return guarded([&] { core_of(surface).hide(); });
}

int lcdfb_surface_move(lcdfb_surface* surface, int x, int y)
{
    return guarded([&] { core_of(surface).move(x, y); });
}

int lcdfb_surface_set_order(lcdfb_surface* surface, int order)
{
    return guarded([&] { core_of(surface).set_order(order); });
}

int lcdfb_surface_set_lease(lcdfb_surface* surface, int lease_ms)
{
    return guarded([&] {
        Surface& target = core_of(surface);
        if (lease_ms < 0)
            throw Failure(EINVAL, "a lease cannot be {} ms; give a time, or 0 for none", lease_ms);
        const std::chrono::milliseconds lease(lease_ms);
        target.set_lease(lease_ms > 0 ? std::optional(lease) : std::nullopt);
    });
}

int lcdfb_surface_set_dither(lcdfb_surface* surface, lcdfb_dither dither)
{
    return guarded([&] { core_of(surface).set_dither(dither_of(dither)); });
}

int lcdfb_surface_is_covered(lcdfb_surface* surface, const lcdfb_rect* part)
{
    return guarded([&] { return core_of(surface).is_covered(rect_of(part)) ? 1 : 0; });
}

int lcdfb_surface_define_glyph(lcdfb_surface* surface, uint32_t character, const uint8_t* rows)
{
    return guarded([&] {
        Surface& target = core_of(surface);
        if (rows == nullptr)
            throw Failure(EINVAL, "the glyph's rows are NULL; give 8 bytes");
        GlyphRows copy;
        std::copy_n(rows, copy.size(), copy.begin());
        target.define_glyph(character, copy);
    });
}

int lcdfb_surface_has_glyph(const lcdfb_surface* surface, uint32_t character)
{
    return guarded([&] { return core_of(surface).has_glyph(character) ? 1 : 0; });
}

int lcdfb_surface_set_picture(lcdfb_surface* surface, const uint8_t* pixels, int width, int height,
                              lcdfb_fit fit, lcdfb_dither dither)
{
    return guarded([&] {
        const Surface& target = core_of(surface);
        set_picture(target, image_of(pixels, width, height), fit_of(fit), dither_of(dither));
    });
}

int lcdfb_surface_set_text(lcdfb_surface* surface, const char* text)
{
    return guarded([&] {
        const Surface& target = core_of(surface);
        if (text == nullptr)
            throw Failure(EINVAL, "the text is NULL; give \"\" for none");
        return set_text(target, text);
    });
}

int lcdfb_surface_copy_to_background(lcdfb_surface* surface)
{
    return guarded([&] { core_of(surface).copy_to_background(); });
}

int lcdfb_surface_update_background(lcdfb_surface* surface)
{
    return guarded([&] { core_of(surface).update_background(); });
}
