#pragma once

#include "base/error.hpp"
#include "pixel/image.hpp"
#include "text/cell.hpp"
#include "text/cells.hpp"

#include <set>
#include <variant>

/// A character panel has no reverse video, so each different inverted character takes one of its 8
/// slots for custom glyphs. This file counts the slots that a drawing needs.
namespace lcdfb::draw {

/// Thrown when this panel cannot show a drawing correctly.
class Unsupported : public Error {
public:
    using Error::Error;
};

/// Collects the different shapes that may each need a slot. The panel's ROM is not known here, so
/// every shape counts except plain ASCII.
class Shapes {
public:
    /// The shapes in a screenshot of a character panel, outside the cells of `area`.
    static Shapes beside(const pixel::Image& glass, pixel::Rect area);

    void add(char32_t character, const text::HasGlyph& has_glyph = {});
    /// Throws Unsupported if the character has no inverse.
    void add_inverse(char32_t character, const text::HasGlyph& has_glyph);
    int count() const { return static_cast<int>(shapes_.size()); }

private:
    void add_dots(const text::Glyph& dots);

    /// A custom glyph is stored as its character, because its dots are not known here.
    std::set<std::variant<text::Glyph, char32_t>> shapes_;
};

/// Throws Unsupported unless the slots can hold both the inverse of `cells` and the `others`.
void check_inverse(std::u32string_view cells, const text::HasGlyph& has_glyph, Shapes others);

} // namespace lcdfb::draw
