#pragma once

#include <string>
#include <string_view>

namespace lcdfb::config {

/// A text file as any editor saves it (UTF-8, UTF-16, UTF-32 or Latin-1, with or without a
/// byte-order mark, with any line ends) as UTF-8 with LF. Line numbers stay what they were.
std::string to_plain_text(std::string_view bytes);

} // namespace lcdfb::config
