#pragma once

#include "base/types.hpp"
#include "config/value.hpp"
#include "page.hpp"

namespace lcdfb::status {

/// Where one of the user's values comes from, as a `[value.NAME]` section sets it.
struct Source {
    std::string name;
    std::string text; ///< The command, or the file's path.
    bool is_file = false;
    Duration every = std::chrono::seconds(5);
    Duration timeout = std::chrono::seconds(5);
};

/// The contents of status.toml.
struct Settings {
    Duration page_time = std::chrono::seconds(5); ///< Zero if only keys turn the pages.
    std::vector<Source> sources;
    std::vector<Page> pages; ///< Empty if the default pages are to be shown.
};

/// Throws an Error that names the line, the cause and the fix.
Settings parse_settings(std::string_view bytes, const std::string& file);

} // namespace lcdfb::status
