#pragma once

#include "base/decoder.hpp"
#include "text/escapes.hpp"
#include "text/unicode.hpp"

namespace lcdfb::emulator {

enum class Newline { moves_down, starts_line };

/// Rewrites any bytes as UTF-8 and whole escape sequences that libvterm gets right.
///
/// Both libvterm 0.1 and 0.3 crash or hang on some input, such as a sequence with 17 parameters, a
/// repeat with no character before it, or a C1 control in UTF-8.
class OutputFilter {
public:
    explicit OutputFilter(Newline newline) : newline_(newline) {}

    std::string feed(std::string_view bytes);
    /// Call this at the end of the stream. Returns the text for a character that was cut short.
    std::string finish();

private:
    std::string rewrite(std::u32string_view characters);
    std::string rewrite_text(std::u32string characters);
    std::string rewrite_control_sequence(const text::Escape& escape) const;

    Newline newline_;
    TextDecoder decoder_;
    text::EscapeReader escapes_;
    /// A run of marks counts on across pieces, controls and escape sequences.
    text::MarkLimit marks_;
    char32_t last_printed_ = U' ';
};

} // namespace lcdfb::emulator
