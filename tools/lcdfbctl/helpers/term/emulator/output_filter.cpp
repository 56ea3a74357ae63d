#include "emulator/output_filter.hpp"

#include "base/unicode.hpp"

#include <algorithm>
#include <array>
#include <charconv>
#include <utility>

namespace lcdfb::emulator {
namespace {

constexpr std::ptrdiff_t most_parameters = 16;
/// A parameter with this many digits can name any column, row or mode.
constexpr std::size_t most_digits = 4;
constexpr int most_repeats = 256;

/// libvterm adds the width of such a mark to its letter's, and then writes past the end of the row.
bool is_wide_mark(char32_t character)
{
    return (character >= U'\u302a' && character <= U'\u302f') || character == U'\u3099' ||
           character == U'\u309a';
}

bool fits_libvterm(std::string_view parameters)
{
    std::size_t digits = 0;
    for (const char each : parameters) {
        digits = each >= '0' && each <= '9' ? digits + 1 : 0;
        if (digits > most_digits)
            return false;
    }
    return std::ranges::count(parameters, ';') + std::ranges::count(parameters, ':') <
           most_parameters;
}

/// Lets only a few known sequences through. libvterm can overrun a double-size line, and version
/// 0.1 takes "ESC ) [" for "ESC [".
std::string rewrite_escape(const text::Escape& escape)
{
    constexpr std::array<std::string_view, 13> known{"7", "8", "=",  ">",  "D",  "E", "H",
                                                     "M", "c", "(0", "(B", ")0", ")B"};
    const std::string name = escape.parameters + escape.command;
    return std::ranges::count(known, name) > 0 ? '\x1b' + name : "";
}

/// libvterm 0.1 sets only the first mode of a list.
std::string one_mode_at_a_time(const text::Escape& escape)
{
    const std::string start = escape.parameters.starts_with('?') ? "\x1b[?" : "\x1b[";
    std::string sequences = "\x1b[";
    for (const char each : escape.parameters)
        sequences += each == ';' ? escape.command + start : std::string{each};
    return sequences + escape.command;
}

} // namespace

std::string OutputFilter::feed(std::string_view bytes)
{
    return rewrite(decoder_.feed(bytes));
}

std::string OutputFilter::finish()
{
    return rewrite(decoder_.finish());
}

std::string OutputFilter::rewrite(std::u32string_view characters)
{
    std::string safe;
    std::u32string plain;
    for (const char32_t character : characters) {
        const text::EscapeReader::Piece piece = escapes_.take(character);
        if (const auto* escape = std::get_if<text::Escape>(&piece)) {
            safe += rewrite_text(std::exchange(plain, {}));
            safe += escape->is_control_sequence ? rewrite_control_sequence(*escape)
                                                : rewrite_escape(*escape);
        } else if (std::holds_alternative<char32_t>(piece)) {
            plain += character;
        }
    }
    return safe + rewrite_text(plain);
}

std::string OutputFilter::rewrite_text(std::u32string characters)
{
    std::u32string safe;
    for (const char32_t character : text::compose(std::move(characters))) {
        if ((character > U'~' && is_control(character)) || is_wide_mark(character) ||
            text::is_invisible(character))
            continue;
        if (!is_control(character) && !marks_.admits(character))
            continue;
        if (character == U'\n' && newline_ == Newline::starts_line)
            safe += U'\r';
        if (!is_control(character) && !text::is_attached(character))
            last_printed_ = character;
        safe += character;
    }
    return encode_utf8(safe);
}

std::string OutputFilter::rewrite_control_sequence(const text::Escape& escape) const
{
    const std::string& parameters = escape.parameters;
    if (!fits_libvterm(parameters))
        return {};

    switch (escape.command) {
    case 'b': {
        // libvterm's own repeat also wraps a column too early.
        int count = 1;
        std::from_chars(parameters.data(), parameters.data() + parameters.size(), count);
        return encode_utf8(std::u32string(std::clamp(count, 1, most_repeats), last_printed_));
    }
    case 'h':
    case 'l':
        return one_mode_at_a_time(escape);
    // Scripts save and restore the cursor with these two, where libvterm would set margins.
    case 's':
        return parameters.empty() ? "\0337" : "";
    case 'u':
        return parameters.empty() ? "\0338" : "";
    default:
        return "\x1b[" + parameters + escape.command;
    }
}

} // namespace lcdfb::emulator
