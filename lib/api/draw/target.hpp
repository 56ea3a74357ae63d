#pragma once

#include "draw/inverse.hpp"
#include "draw/tile.hpp"

#include <lcdfb.h>

#include <memory>

/// This namespace implements liblcdfb-draw. It uses only liblcdfb's public functions, and throws
/// their failures as client::Error.
namespace lcdfb::draw_api {

/// A Target is the place where a canvas puts its drawings. It is the bottom layer, an overlay that
/// the Target owns, or a surface that the caller owns.
class Target {
public:
    static Target bottom_layer(lcdfb_panel* panel);
    static Target overlay(lcdfb_panel* panel, const lcdfb_rect* area);
    static Target surface_of_caller(lcdfb_surface* surface);

    /// Returns null for the bottom layer.
    lcdfb_surface* surface() const { return surface_; }
    /// Returns the area, or the whole target for null. Throws if the area is not within the target.
    pixel::Rect checked(const lcdfb_rect* area) const;
    draw::Room room(pixel::Rect area) const;
    text::HasGlyph has_glyph() const;
    /// Returns the custom shapes outside `area`, which compete for a character panel's 8 slots. For
    /// a caller's surface, only the shapes on that surface are known.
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
