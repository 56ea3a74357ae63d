#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>

namespace lcdfb {

/// UTF-8 where the bytes are that, and elsewhere Windows-1252, which includes Latin-1.
std::u32string decode_text(std::string_view bytes);

constexpr bool is_utf16_mark(std::uint8_t first, std::uint8_t second)
{
    return (first == 0xff && second == 0xfe) || (first == 0xfe && second == 0xff);
}

/// UTF-16 or UTF-32.
struct WideEncoding {
    std::size_t unit_size;
    bool big_endian;

    /// `bytes` must hold a whole unit.
    char32_t first_unit(std::string_view bytes) const;
    /// Decodes the whole characters, and takes them off `bytes`.
    std::u32string take(std::string_view& bytes, bool more_follows) const;
};

/// Like decode_text() for a stream that comes in pieces, or UTF-16 if it begins with that mark.
class TextDecoder {
public:
    /// Holds back a character that is not yet whole.
    std::u32string feed(std::string_view bytes);
    /// What is still held back.
    std::u32string finish();

private:
    std::u32string take(bool more_follows);

    bool started_ = false; ///< It is known whether there is a mark.
    std::optional<WideEncoding> wide_;
    bool in_windows_1252_ = false; ///< The last character beyond ASCII was.
    std::string pending_;
};

} // namespace lcdfb
