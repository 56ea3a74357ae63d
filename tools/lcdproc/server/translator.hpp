#pragma once

#include "text/encoding.hpp"

namespace lcdfb::lcdproc {

/// Converts one client's lines from its charset to UTF-8, and converts the replies back. So the
/// server needs to know nothing of the charset. A client that sends UTF-8 is understood too.
class Translator {
public:
    /// Throws unless iconv knows the charset, and the protocol's own words can be written in it.
    explicit Translator(const std::string& charset);

    std::string from_client(std::string_view line);
    /// Converts a reply to the encoding of the client's last line that was not plain ASCII.
    std::string to_client(std::string_view line);

private:
    bool is_meant_as_utf8(std::string_view line);

    text::Encoding encoding_;
    std::optional<bool> sends_utf8_; ///< Set by the last line whose encoding was certain.
    bool reads_utf8_ = false;
};

} // namespace lcdfb::lcdproc
