#pragma once

#include <string>
#include <vector>

namespace lcdfb::font {

/// The measurements of a line of text, in dots or in character cells.
struct Measures {
    std::vector<int> advances; ///< The width of each character.
    int height = 1;
    bool right_to_left = false;
};

/// A line of text, or a part of one, with the position at which to draw it.
struct Row {
    int x = 0;
    int y = 0;
    int width = 0;
    int height = 0;
    std::u32string text;
    bool right_to_left = false; ///< The direction of the whole line.
    bool breaks_word = false;   ///< The row's last word continues in the next row.

    bool operator==(const Row&) const = default;
};

} // namespace lcdfb::font
