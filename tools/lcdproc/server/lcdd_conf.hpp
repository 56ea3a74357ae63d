#pragma once

#include "server/settings.hpp"

namespace lcdfb::lcdproc {

struct LcddConf {
    Settings settings;
    std::vector<std::string> warnings; ///< Of lines that have no effect, as "FILE:LINE: ...".
    std::vector<std::string> driver_sections;
};

/// Takes UTF-8 with LF. Like LCDd it goes on past a bad line, but it throws for a bad Port.
LcddConf parse_lcdd_conf(std::string_view text, std::string_view path);

/// Likewise for the bytes of a file. If they are not Unicode they are in the clients' charset, as
/// they are to LCDd. A `charset` counts before the file's CharMap.
LcddConf read_lcdd_conf(std::string_view bytes, std::string_view path,
                        const std::optional<std::string>& charset);

/// As clients spell keys: "Enter" for "ENTER".
std::string key_spelling(std::string_view name);

} // namespace lcdfb::lcdproc
