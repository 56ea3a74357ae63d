#pragma once

#include "text/parser.hpp"

#include <functional>

/// These functions turn bytes into the cells of a character panel. The bytes are first read as
/// lines, and each line is then spelt with one character a cell.
namespace lcdfb::text {

/// Tells whether a program has defined a custom glyph for a character. Such a character always
/// takes one cell and is never changed, even if it is a control character.
using HasGlyph = std::function<bool(char32_t)>;

/// The last page of a whole text, as a Parser reads it.
Lines read_lines(std::string_view bytes, const HasGlyph& has_glyph = {});

/// Reads the bytes as a single line. Each control character, even a newline, becomes a blank.
std::u32string read_line(std::string_view bytes);

/// Spells a line with one character for each cell. See spell_in_cells().
std::u32string to_cells(std::u32string_view line, const HasGlyph& has_glyph = {});

/// The cells of a page, row by row: the first `rows` lines, each cut or padded to `columns`.
std::u32string to_page(const Lines& lines, int columns, int rows, const HasGlyph& has_glyph = {});

} // namespace lcdfb::text
