#pragma once

#include "server/settings.hpp"

namespace lcdfb::lcdproc {

/// The result of reading LCDd's configuration file.
struct LcddConf {
    Settings settings;
    std::vector<std::string> warnings; ///< One for each ignored line, as "FILE:LINE: ...".
    std::vector<std::string> driver_sections;
};

/// Parses UTF-8 text with LF line endings. It skips a bad line as LCDd does, but a bad Port throws.
LcddConf parse_lcdd_conf(std::string_view text, std::string_view path);

/// Decodes the bytes of a file, and parses them. A file that is not Unicode is read in the clients'
/// charset, as LCDd reads it. `charset` overrides the file's CharMap.
LcddConf read_lcdd_conf(std::string_view bytes, std::string_view path,
                        const std::optional<std::string>& charset);

/// Spells a key's name as clients do, such as "Enter" for "ENTER".
std::string key_spelling(std::string_view name);

} // namespace lcdfb::lcdproc
