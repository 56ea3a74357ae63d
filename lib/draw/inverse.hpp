#pragma once

#include "base/error.hpp"
#include "pixel/image.hpp"
#include "text/cell.hpp"
#include "text/cells.hpp"

#include <set>
#include <variant>

/// Counting the slots of a character panel, of which each different inverted character takes one.
namespace lcdfb::draw {

/// The drawing cannot be right on this panel.
class Unsupported : public Error {
public:
    using Error::Error;
};

/// The shapes that may need a slot. The ROM is not known, so that is all but plain ASCII.
class Shapes {
public:
    /// Those on a character panel's glass, but for an area of cells.
    static Shapes beside(const pixel::Image& glass, pixel::Rect area);

    void add(char32_t character, const text::HasGlyph& has_glyph = {});
    /// Throws Unsupported if it has no inverse.
    void add_inverse(char32_t character, const text::HasGlyph& has_glyph);
    int count() const { return static_cast<int>(shapes_.size()); }

private:
    void add_dots(const text::Glyph& dots);

    /// A character stands for a defined glyph, whose dots are not known.
    std::set<std::variant<text::Glyph, char32_t>> shapes_;
};

/// Throws Unsupported unless the slots can hold the inverse of these cells, and the others too.
void check_inverse(std::u32string_view cells, const text::HasGlyph& has_glyph, Shapes others);

} // namespace lcdfb::draw
