#pragma once

#include <string>
#include <vector>

namespace lcdfb::font {

/// Of a line of text, in dots or in character cells.
struct Measures {
    std::vector<int> advances; ///< A character each.
    int height = 1;
    bool right_to_left = false;
};

/// A line, or a part of one, in its place.
struct Row {
    int x = 0;
    int y = 0;
    int width = 0;
    int height = 0;
    std::u32string text;
    bool right_to_left = false; ///< As the line is that it is part of.
    bool breaks_word = false;   ///< The next row goes on with its last word.

    bool operator==(const Row&) const = default;
};

} // namespace lcdfb::font
