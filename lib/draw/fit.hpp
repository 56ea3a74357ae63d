#pragma once

#include "draw/layout.hpp"
#include "font/font_cache.hpp"

/// The largest text that a page holds.
namespace lcdfb::draw {

/// The page, measured in this font. The font has to outlive it.
Page in_font(Page page, font::Font& font);

/// The font of `spec` at the largest size at which all of the lines show, with no word broken if
/// some size allows that. Lines that slide may have any width. If no size will do, the smallest.
std::shared_ptr<font::Font> fit_font(const std::vector<std::u32string>& lines, const Page& page,
                                     font::FontSpec spec, font::FontCache& fonts);

/// A size of the font at which the lines need no box, and a larger one for choice.
/// Empty if there is none whose line is low enough.
std::optional<int> size_with_all(const std::vector<std::u32string>& lines, const font::Font& font,
                                 int tallest_line);

/// The rows of a page of cells, with each line that is a number in the tallest digits that leave
/// room for all lines. Empty if there is no room for big digits.
std::optional<std::vector<Row>> fit_digits(const std::vector<std::u32string>& lines, Page page);

} // namespace lcdfb::draw
