#pragma once

#include "font/face.hpp"

#include <optional>
#include <string_view>
#include <vector>

namespace lcdfb::font {

/// A part of a line that is in one script and direction.
struct Run {
    std::size_t start = 0;
    std::size_t end = 0;
    bool right_to_left = false;
};

struct Runs {
    std::vector<Run> from_the_left;
    bool right_to_left = false; ///< The direction of the line as a whole.
    /// The line with its brackets mirrored and its Arabic letters in their joined forms. It is used
    /// for fonts that have no shaping rules.
    std::u32string forms;
};

struct ShapedGlyph {
    unsigned index = 0;
    std::size_t character = 0; ///< The position in the line of the glyph's first character.
    int advance = 0;
    int right = 0; ///< How far the glyph is moved to the right of the pen.
    int up = 0;
};

/// Puts characters in display order and joins them, for scripts such as Arabic and Hebrew.
class Shaper : public Interface {
public:
    /// Splits a line into runs. If `right_to_left` is empty, the line's first letter decides the
    /// direction.
    virtual Runs split(std::u32string_view line, std::optional<bool> right_to_left) const = 0;
    /// Returns the run's glyphs from left to right, or nothing if the font has no rules for the
    /// run. The face must outlive the shaper.
    virtual std::optional<std::vector<ShapedGlyph>> shape(std::u32string_view line, Run run,
                                                          const Face& face) = 0;
};

std::unique_ptr<Shaper> open_shaper();

} // namespace lcdfb::font
