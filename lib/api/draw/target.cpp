#include "target.hpp"

#include <lcdfb.hpp>

#include <cstring>

namespace lcdfb::draw_api {
namespace {

using client::detail::check;

pixel::Format format_of(const lcdfb_surface* surface)
{
    switch (check(lcdfb_surface_get_format(surface))) {
    case LCDFB_FORMAT_GRAY8:
        return pixel::Format::gray8;
    case LCDFB_FORMAT_MONO1:
        return pixel::Format::mono1;
    case LCDFB_FORMAT_RGB565:
        return pixel::Format::rgb565;
    case LCDFB_FORMAT_XRGB8888:
        return pixel::Format::xrgb8888;
    case LCDFB_FORMAT_TEXT:
        return pixel::Format::text;
    default:
        throw draw::Unsupported("cannot draw in this surface's format; use LCDFB_FORMAT_GRAY8");
    }
}

std::span<std::uint8_t> memory_of(lcdfb_surface* surface)
{
    return {static_cast<std::uint8_t*>(check(lcdfb_surface_get_pixels(surface))),
            lcdfb_surface_get_stride(surface) * lcdfb_surface_get_height(surface)};
}

/// Copies the tile into the surface. Pixels outside the area keep their exact colours.
void paste_tile(const draw::Tile& tile, pixel::Rect area, lcdfb_surface* surface)
{
    const pixel::Format format = format_of(surface);
    const std::span<std::uint8_t> memory = memory_of(surface);
    if (format == pixel::Format::mono1) {
        pixel::Image all(lcdfb_surface_get_width(surface), lcdfb_surface_get_height(surface));
        to_gray(format, memory, all.bounds(), all);
        paste(all, area, tile.dots, area.x, area.y);
        from_gray(all, format, memory);
        return;
    }

    const std::size_t length = stride_of(format, area.width);
    std::vector<std::uint8_t> colours;
    if (is_colour(format)) {
        colours.resize(length * area.height);
        from_gray(tile.dots, format, colours);
    }
    const Bytes rows = is_colour(format) ? Bytes(colours) : tile.bytes();
    const std::size_t stride = lcdfb_surface_get_stride(surface);
    for (int y = 0; y < area.height; ++y)
        std::memcpy(&memory[(area.y + y) * stride + stride_of(format, area.x)], &rows[y * length],
                    length);
}

} // namespace

Target Target::bottom_layer(lcdfb_panel* panel)
{
    check(lcdfb_panel_get_width(panel));
    return {panel, nullptr};
}

Target Target::overlay(lcdfb_panel* panel, const lcdfb_rect* area)
{
    Target target = bottom_layer(panel);
    target.overlay_ = target.create_surface(area);
    target.surface_ = target.overlay_.get();
    if (area != nullptr)
        target.overlay_area_ = *area;
    paste_tile(draw::Tile(target.room(target.bounds())), target.bounds(), target.surface_);
    return target;
}

Target Target::surface_of_caller(lcdfb_surface* surface)
{
    return {check(lcdfb_surface_get_panel(surface)), surface};
}

pixel::Rect Target::checked(const lcdfb_rect* area) const
{
    const pixel::Rect all = bounds();
    if (area == nullptr)
        return all;
    if (std::min(area->x, area->y) < 0 || std::min(area->width, area->height) < 1 ||
        area->width > all.width - area->x || area->height > all.height - area->y)
        throw Error("the area {},{},{}x{} is not within the {}'s {}x{} {}; X and Y count from 0",
                    area->x, area->y, area->width, area->height,
                    surface_ != nullptr ? "surface" : "panel", all.width, all.height,
                    has_cells() ? "cells" : "dots");
    return {area->x, area->y, area->width, area->height};
}

draw::Room Target::room(pixel::Rect area) const
{
    const bool has_one_bit = surface_ != nullptr && format_of(surface_) == pixel::Format::mono1;
    return {.width = area.width,
            .height = area.height,
            .has_cells = has_cells(),
            .levels = has_one_bit ? 2 : lcdfb_panel_get_levels(panel_),
            .paper = static_cast<std::uint8_t>(lcdfb_panel_get_paper(panel_)),
            .scroll_step = lcdfb_panel_get_scroll_step(panel_),
            .cell_height = lcdfb_panel_get_cell_height(panel_)};
}

text::HasGlyph Target::has_glyph() const
{
    if (surface_ == nullptr)
        return {};
    return
        [surface = surface_](char32_t each) { return lcdfb_surface_has_glyph(surface, each) == 1; };
}

draw::Shapes Target::shapes_beside(pixel::Rect area) const
{
    // A caller's surface is not on the glass yet, and may be anywhere.
    if (surface_ != nullptr && !overlay_) {
        draw::Shapes shapes;
        const pixel::Rect all = bounds();
        const auto* cells = reinterpret_cast<const char32_t*>(memory_of(surface_).data());
        for (int i = 0; i < all.width * all.height; ++i) {
            if (intersection(area, {i % all.width, i / all.width, 1, 1}).empty())
                shapes.add(cells[i], has_glyph());
        }
        return shapes;
    }

    check(lcdfb_panel_wait(panel_, -1));
    const lcdfb_screenshot& shot = *check(lcdfb_panel_get_screenshot(panel_));
    pixel::Image glass(shot.width, shot.height);
    std::copy_n(shot.pixels, glass.pixels.size(), glass.pixels.begin());
    area.x += overlay_area_.x;
    area.y += overlay_area_.y;
    return draw::Shapes::beside(glass, area);
}

void Target::put(const draw::Tile& tile, pixel::Rect area) const
{
    // A reload may have changed the panel since a marquee began.
    const lcdfb_rect place{area.x, area.y, area.width, area.height};
    checked(&place);

    if (surface_ == nullptr) {
        const OwnedSurface carrier = create_surface(&place);
        paste_tile(tile, {0, 0, area.width, area.height}, carrier.get());
        check(lcdfb_surface_update_background(carrier.get()));
        return;
    }
    paste_tile(tile, area, surface_);
    if (overlay_)
        check(lcdfb_surface_commit(surface_, nullptr));
}

Target::OwnedSurface Target::create_surface(const lcdfb_rect* area) const
{
    const lcdfb_format format = has_cells() ? LCDFB_FORMAT_TEXT : LCDFB_FORMAT_GRAY8;
    return {check(lcdfb_surface_create(panel_, format, area)), lcdfb_surface_destroy};
}

bool Target::has_cells() const
{
    return surface_ != nullptr ? format_of(surface_) == pixel::Format::text
                               : lcdfb_panel_get_columns(panel_) > 0;
}

pixel::Rect Target::bounds() const
{
    if (surface_ != nullptr)
        return {0, 0, lcdfb_surface_get_width(surface_), lcdfb_surface_get_height(surface_)};
    if (has_cells())
        return {0, 0, lcdfb_panel_get_columns(panel_), lcdfb_panel_get_rows(panel_)};
    return {0, 0, lcdfb_panel_get_width(panel_), lcdfb_panel_get_height(panel_)};
}

} // namespace lcdfb::draw_api
