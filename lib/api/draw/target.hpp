#pragma once

#include "draw/inverse.hpp"
#include "draw/tile.hpp"

#include <lcdfb.h>

#include <memory>

/// liblcdfb-draw. It reaches liblcdfb only through <lcdfb.h>, whose failures it throws as
/// client::Error.
namespace lcdfb::draw_api {

/// Where a canvas puts its tiles: the bottom layer, an overlay of its own, or a caller's surface.
class Target {
public:
    static Target bottom_layer(lcdfb_panel* panel);
    static Target overlay(lcdfb_panel* panel, const lcdfb_rect* area);
    static Target surface_of_caller(lcdfb_surface* surface);

    /// Null for the bottom layer.
    lcdfb_surface* surface() const { return surface_; }
    /// All of it for null. Throws unless the area lies within the target.
    pixel::Rect checked(const lcdfb_rect* area) const;
    draw::Room room(pixel::Rect area) const;
    text::HasGlyph has_glyph() const;
    /// What else takes the slots of a character panel, as far as that can be known.
    draw::Shapes shapes_beside(pixel::Rect area) const;

    void put(const draw::Tile& tile, pixel::Rect area) const;

private:
    using OwnedSurface = std::unique_ptr<lcdfb_surface, void (*)(lcdfb_surface*)>;

    Target(lcdfb_panel* panel, lcdfb_surface* surface) : panel_(panel), surface_(surface) {}

    OwnedSurface create_surface(const lcdfb_rect* area) const;
    bool has_cells() const;
    pixel::Rect bounds() const;

    lcdfb_panel* panel_;
    lcdfb_surface* surface_;
    OwnedSurface overlay_{nullptr, lcdfb_surface_destroy};
    lcdfb_rect overlay_area_{};
};

} // namespace lcdfb::draw_api
