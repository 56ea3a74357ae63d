#pragma once

#include "base/poll.hpp"
#include "text/parser.hpp"

namespace lcdfb::commands {

/// Text as it arrives, and when it is worth drawing.
class TextStream {
public:
    explicit TextStream(int rows) : parser_(rows) {}

    /// No bytes mean the end.
    void feed(std::string_view bytes, Deadline now);
    bool has_ended() const { return ended_; }
    const text::Parser& parser() const { return parser_; }

    /// When to call take(). Empty while there is nothing new.
    std::optional<Deadline> due() const;
    /// The lines to show now.
    text::Lines take(Deadline now);
    /// Call it when they are drawn, so that slow drawings leave time for reading.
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
