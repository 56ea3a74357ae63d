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
    bool right_to_left = false; ///< The line as a whole.
    /// The line with brackets mirrored and Arabic in its joined forms, for fonts without rules.
    std::u32string forms;
};

struct ShapedGlyph {
    unsigned index = 0;
    std::size_t character = 0; ///< The place in the line of the first that it stands for.
    int advance = 0;
    int right = 0; ///< Of the pen.
    int up = 0;
};

/// Orders and joins the characters of scripts that need it.
class Shaper : public Interface {
public:
    /// Without a direction, the line's first letter gives it.
    virtual Runs split(std::u32string_view line, std::optional<bool> right_to_left) const = 0;
    /// From left to right. Empty if the font has no rules for it. The face outlives the shaper.
    virtual std::optional<std::vector<ShapedGlyph>> shape(std::u32string_view line, Run run,
                                                          const Face& face) = 0;
};

std::unique_ptr<Shaper> open_shaper();

} // namespace lcdfb::font
