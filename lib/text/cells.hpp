#pragma once

#include "text/parser.hpp"

#include <functional>

/// The way from bytes to the cells of a character panel: read them as lines, then spell each line.
namespace lcdfb::text {

/// Whether a program has given a character a glyph of its own. Such a character takes one cell and
/// stays as it is, even if it is a control or would be spelt with others.
using HasGlyph = std::function<bool(char32_t)>;

/// The last page of a whole text, as a Parser reads it.
Lines read_lines(std::string_view bytes, const HasGlyph& has_glyph = {});

/// Bytes that are one line whatever they hold. Each control is a blank.
std::u32string read_line(std::string_view bytes);

/// A line that was read, with a character for each cell. See spell_in_cells().
std::u32string to_cells(std::u32string_view line, const HasGlyph& has_glyph = {});

/// The cells of a page, row by row: the first `rows` lines, each cut or padded to `columns`.
std::u32string to_page(const Lines& lines, int columns, int rows, const HasGlyph& has_glyph = {});

} // namespace lcdfb::text
