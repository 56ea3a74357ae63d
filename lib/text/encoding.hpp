#pragma once

#include <memory>
#include <optional>
#include <string>
#include <string_view>

namespace lcdfb::text {

/// Converts between Unicode and a charset that iconv knows, such as KOI8-R.
class Encoding {
public:
    /// Empty if iconv does not know the name.
    static std::optional<Encoding> open(const std::string& name);

    /// A byte that begins no character becomes the replacement character.
    std::u32string decode(std::string_view bytes);
    /// A character that the charset lacks becomes '?'.
    std::string encode(std::u32string_view text);

private:
    using Converter = std::unique_ptr<void, int (*)(void*)>;

    Encoding(Converter decoder, Converter encoder)
        : decoder_(std::move(decoder)), encoder_(std::move(encoder))
    {
    }

    Converter decoder_;
    Converter encoder_;
};

} // namespace lcdfb::text
