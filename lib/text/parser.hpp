#pragma once

#include "base/decoder.hpp"
#include "text/escapes.hpp"
#include "text/unicode.hpp"

#include <deque>
#include <vector>

namespace lcdfb::text {

using Lines = std::vector<std::u32string>;

/// Turns a stream of any length into the last lines of its last page, in bounded memory.
///
/// Escape sequences and controls are dropped, and tabs become spaces. A carriage return starts its
/// line again; a form feed, clear-screen or cursor-home starts a new page. Both take effect only
/// with the text that follows, so that nothing goes blank in between.
class Parser {
public:
    /// A line with more characters than this counts as several.
    static constexpr std::size_t longest_line = 8192;

    explicit Parser(std::size_t kept_lines) : kept_lines_(kept_lines) {}

    void feed(std::string_view bytes);
    /// At the end of the stream. A new page with nothing on it counts now.
    void finish();

    /// In NFC, oldest first. The last may still lack its newline.
    Lines lines() const { return lines_of(page_); }
    /// How many pages have begun.
    std::size_t pages() const { return pages_; }
    /// Whether the page is shorter than the one before, and may yet grow.
    bool is_filling() const;
    Lines previous_page() const { return lines_of(previous_); }
    /// Whether it has dropped an escape sequence that would have put text in another place.
    bool has_dropped_a_move() const { return has_dropped_a_move_; }

    /// A short UTF-8 text that leaves the same page, and the same place on it, as the stream so
    /// far.
    std::string summary() const;
    /// Goes on as if the stream so far had been `text`, which is UTF-8. The stream's encoding
    /// stays, and so does a character or an escape sequence that is not yet whole.
    void replace_past(std::string_view text);

private:
    struct Page {
        std::deque<std::u32string> whole_lines;
        std::u32string open_line;
    };

    void take(char32_t character);
    void run_escape(const Escape& escape);
    void print(char32_t character);
    void back_space();
    void end_line();
    void erase_line();
    void turn_page();
    Lines lines_of(const Page& page) const;

    std::size_t kept_lines_;
    TextDecoder decoder_;
    EscapeReader escapes_;
    MarkLimit marks_;

    Page page_;
    Page previous_;
    std::size_t pages_ = 0;
    std::size_t column_ = 0;
    bool line_is_stale_ = false;
    bool page_is_stale_ = true;
    bool has_dropped_a_move_ = false;
};

} // namespace lcdfb::text
