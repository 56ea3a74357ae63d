#include "base/decoder.hpp"

#include "base/unicode.hpp"

#include <algorithm>
#include <bit>
#include <cstdint>

namespace lcdfb {
namespace {

constexpr std::uint8_t first_beyond_ascii = 0x80;
/// The characters of Windows-1252 from 0x80 to 0x9f. All its others are the same as in Latin-1.
constexpr std::u32string_view windows_1252 = U"€\ufffd‚ƒ„…†‡ˆ‰Š‹Œ\ufffdŽ\ufffd"
                                             U"\ufffd‘’“”•–—˜™š›œ\ufffdžŸ";

/// In Windows-1252 text, one of these letters followed by a curly quote or Š happens to be valid
/// UTF-8. That UTF-8 would be of a rare script, so such text goes on being read as Windows-1252.
constexpr std::u32string_view rare_leads = U"ÉÊÍÜÝÞß";

char32_t from_windows_1252(std::uint8_t byte)
{
    const std::size_t place = byte - first_beyond_ascii;
    return place < windows_1252.size() ? windows_1252[place] : byte;
}

/// Whether `bytes` are the start of a UTF-8 character whose end has not arrived yet.
bool is_cut_short(std::string_view bytes)
{
    constexpr std::size_t longest = 4;
    const auto length =
        static_cast<std::size_t>(std::countl_one(static_cast<std::uint8_t>(bytes.front())));
    return length <= longest && bytes.size() < length &&
           std::all_of(bytes.begin() + 1, bytes.end(), [](char b) { return (b & 0xc0) == 0x80; });
}

/// Decodes as much as possible, and removes the decoded part from `bytes`.
std::u32string take_bytes(std::string_view& bytes, bool more_follows, bool& in_windows_1252)
{
    std::u32string text;
    text.reserve(bytes.size());
    while (!bytes.empty()) {
        const auto first = static_cast<std::uint8_t>(bytes.front());
        if (first < first_beyond_ascii) {
            text += first;
            bytes.remove_prefix(1);
            continue;
        }
        if (more_follows && is_cut_short(bytes))
            break;

        std::string_view rest = bytes;
        const std::optional<char32_t> character = take_utf8(rest);
        in_windows_1252 =
            !character || (in_windows_1252 && rare_leads.find(first) != rare_leads.npos);
        text += character && !in_windows_1252 ? *character : from_windows_1252(first);
        bytes = in_windows_1252 ? bytes.substr(1) : rest;
    }
    return text;
}

} // namespace

std::u32string decode_text(std::string_view bytes)
{
    bool in_windows_1252 = false;
    return take_bytes(bytes, false, in_windows_1252);
}

char32_t WideEncoding::first_unit(std::string_view bytes) const
{
    char32_t unit = 0;
    for (std::size_t i = 0; i < unit_size; ++i)
        unit = unit << 8 | static_cast<std::uint8_t>(bytes[big_endian ? i : unit_size - 1 - i]);
    return unit;
}

std::u32string WideEncoding::take(std::string_view& bytes, bool more_follows) const
{
    const auto is_high = [](char32_t unit) { return unit >= 0xd800 && unit < 0xdc00; };
    const auto is_low = [](char32_t unit) { return unit >= 0xdc00 && unit < 0xe000; };

    std::u32string text;
    for (; bytes.size() >= unit_size; bytes.remove_prefix(unit_size)) {
        const char32_t first = first_unit(bytes);
        const bool is_last = bytes.size() < 2 * unit_size;
        if (is_high(first) && is_last && more_follows)
            break;
        const char32_t second = is_last ? 0 : first_unit(bytes.substr(unit_size));
        if (is_high(first) && is_low(second)) {
            text += static_cast<char32_t>(0x10000 + ((first & 0x3ff) << 10 | (second & 0x3ff)));
            bytes.remove_prefix(unit_size);
        } else {
            text += is_high(first) || is_low(first) ? replacement_character : first;
        }
    }
    return text;
}

std::u32string TextDecoder::feed(std::string_view bytes)
{
    pending_ += bytes;
    return take(true);
}

std::u32string TextDecoder::finish()
{
    return take(false);
}

std::u32string TextDecoder::take(bool more_follows)
{
    if (!started_) {
        if (more_follows && (pending_.empty() || pending_ == "\xff" || pending_ == "\xfe"))
            return {};
        started_ = true;
        if (pending_.size() >= 2 && is_utf16_mark(pending_[0], pending_[1]))
            wide_ = WideEncoding{2, pending_.starts_with('\xfe')};
    }

    std::string_view rest = pending_;
    std::u32string text =
        wide_ ? wide_->take(rest, more_follows) : take_bytes(rest, more_follows, in_windows_1252_);
    pending_.erase(0, pending_.size() - rest.size());
    return text;
}

} // namespace lcdfb
