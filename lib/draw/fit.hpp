#pragma once

#include "draw/layout.hpp"
#include "font/font_cache.hpp"

/// These functions find the largest size at which a text fits on a page.
namespace lcdfb::draw {

/// Returns a page that measures text in this font. The font has to outlive the page.
Page in_font(Page page, font::Font& font);

/// Opens the font of `spec` at the largest size at which all of the lines show. A size that breaks
/// no word is preferred. Lines that slide may have any width, so only their height counts. If no
/// size fits, the smallest is used.
std::shared_ptr<font::Font> fit_font(const std::vector<std::u32string>& lines, const Page& page,
                                     font::FontSpec spec, font::FontCache& fonts);

/// Finds a size at which the font has every character of the lines, and prefers a larger size.
/// Empty if every such size has lines taller than `tallest_line`.
std::optional<int> size_with_all(const std::vector<std::u32string>& lines, const font::Font& font,
                                 int tallest_line);

/// Lays the lines out for a character panel. Each line that is a number gets the tallest big digits
/// that leave room for the other lines. Empty if there is no room for big digits.
std::optional<std::vector<Row>> fit_digits(const std::vector<std::u32string>& lines, Page page);

} // namespace lcdfb::draw
