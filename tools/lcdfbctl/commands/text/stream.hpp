#pragma once

#include "base/poll.hpp"
#include "text/parser.hpp"

namespace lcdfb::commands {

/// Collects text as it arrives, and decides when to draw it. A flood of text is drawn at a limited
/// rate. A new page gets up to half a second to grow as long as the page before.
class TextStream {
public:
    explicit TextStream(int rows) : parser_(rows) {}

    /// Empty `bytes` mark the end of the stream.
    void feed(std::string_view bytes, Deadline now);
    bool has_ended() const { return ended_; }
    const text::Parser& parser() const { return parser_; }

    /// When to call take(). Empty while there is nothing new.
    std::optional<Deadline> due() const;
    /// The lines to show now.
    text::Lines take(Deadline now);
    /// Call this after drawing the lines, so that a slow drawing still leaves time for reading.
    void note_drawn(Deadline now);

private:
    text::Parser parser_;
    bool changed_ = false;
    bool ended_ = false;
    bool holding_ = false; ///< The page before is still on show.
    Deadline next_drawing_;
    Deadline page_filled_;
};

} // namespace lcdfb::commands
