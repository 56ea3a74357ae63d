#pragma once

#include "base/decoder.hpp"
#include "text/escapes.hpp"
#include "text/unicode.hpp"

#include <deque>
#include <vector>

namespace lcdfb::text {

using Lines = std::vector<std::u32string>;

/// Reads a stream of text of any length, and keeps the last lines of its last page. Its memory use
/// is bounded.
///
/// Escape sequences and control characters are dropped, and tabs become spaces. A carriage return
/// starts its line again. A form feed, clear-screen or cursor-home starts a new page. The old line
/// or page stays until new text follows, so that nothing goes blank in between.
class Parser {
public:
    /// A line with more characters than this counts as several.
    static constexpr std::size_t longest_line = 8192;

    explicit Parser(std::size_t kept_lines) : kept_lines_(kept_lines) {}

    void feed(std::string_view bytes);
    /// Call this at the end of the stream. A new page that has no text yet then takes effect.
    void finish();

    /// The lines in NFC, oldest first. The last line may still be waiting for its newline.
    Lines lines() const { return lines_of(page_); }
    /// How many pages have begun.
    std::size_t pages() const { return pages_; }
    /// Whether the page is shorter than the one before, and may yet grow.
    bool is_filling() const;
    Lines previous_page() const { return lines_of(previous_); }
    /// Whether it has dropped an escape sequence that would have put text in another place.
    bool has_dropped_a_move() const { return has_dropped_a_move_; }

    /// Returns a short UTF-8 text that gives the same page and position as the whole stream so far.
    std::string summary() const;
    /// Continues as if the stream so far had been `text`, which is UTF-8. The parser keeps the
    /// stream's encoding, and any unfinished character or escape sequence.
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
