#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>

namespace lcdfb {

/// Decodes bytes as UTF-8 where they are valid UTF-8, and elsewhere as Windows-1252, which includes
/// Latin-1.
std::u32string decode_text(std::string_view bytes);

constexpr bool is_utf16_mark(std::uint8_t first, std::uint8_t second)
{
    return (first == 0xff && second == 0xfe) || (first == 0xfe && second == 0xff);
}

/// Decodes UTF-16 or UTF-32, in either byte order.
struct WideEncoding {
    std::size_t unit_size;
    bool big_endian;

    /// `bytes` must hold a whole unit.
    char32_t first_unit(std::string_view bytes) const;
    /// Decodes the complete characters, and removes them from `bytes`.
    std::u32string take(std::string_view& bytes, bool more_follows) const;
};

/// Decodes a stream of text that arrives in pieces. It decodes as decode_text() does, unless the
/// stream begins with a UTF-16 byte-order mark.
class TextDecoder {
public:
    /// Returns the complete characters, and keeps an incomplete one for the next call.
    std::u32string feed(std::string_view bytes);
    /// Ends the stream, and returns what feed() has kept back.
    std::u32string finish();

private:
    std::u32string take(bool more_follows);

    bool started_ = false; ///< True once we know whether there is a byte-order mark.
    std::optional<WideEncoding> wide_;
    bool in_windows_1252_ = false; ///< The last non-ASCII character was Windows-1252.
    std::string pending_;
};

} // namespace lcdfb
