#pragma once

#include "codec/input.hpp"
#include "text/parser.hpp"

/// Reading a file that holds the rows of a character panel, for commands that also take pictures.
namespace lcdfb::commands {

/// Whether to read the input as a picture and not as text. A name that ends in .txt means text.
bool holds_picture(codec::Input& input);

/// Reads the rest of the input as `lcdfbctl text` would, with a character for each cell. Spaces at
/// the end of a row, and empty rows at the end, are left out. Throws if it is empty or not text.
text::Lines read_text_rows(codec::Input& input);

} // namespace lcdfb::commands
