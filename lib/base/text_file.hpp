#pragma once

#include <string>
#include <string_view>

namespace lcdfb {

/// A text file as any editor saves it (UTF-8, UTF-16, UTF-32 or Latin-1, with or without a
/// byte-order mark, with any line ends) as UTF-8 with LF. Line numbers stay what they were.
std::string to_plain_text(std::string_view bytes);

/// UTF-8 `text` as the file would hold it: in UTF-16 or UTF-32 if the file is, and else as it is.
std::string encoded_like(std::string_view bytes, std::string_view text);

/// The file with more lines at its end, after an empty one, in its own encoding and line ends.
std::string with_paragraph(std::string_view bytes, std::string_view lines);

} // namespace lcdfb
