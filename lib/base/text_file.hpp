#pragma once

#include <string>
#include <string_view>

namespace lcdfb {

/// Converts a text file to UTF-8 with LF line ends, and keeps its line numbers. The file may be
/// UTF-8, UTF-16, UTF-32 or Latin-1, with or without a byte-order mark, and with any line ends.
std::string to_plain_text(std::string_view bytes);

/// Converts UTF-8 `text` to UTF-16 or UTF-32 if the file `bytes` is in that encoding. Otherwise it
/// returns `text` unchanged.
std::string encoded_like(std::string_view bytes, std::string_view text);

/// Returns the file `bytes` with an empty line and `lines` appended, in the file's own encoding and
/// with its own line ends.
std::string with_paragraph(std::string_view bytes, std::string_view lines);

} // namespace lcdfb
