#include "text/stream.hpp"

namespace lcdfb::commands {
namespace {

/// Input that comes faster is drawn only this often.
constexpr std::chrono::milliseconds flood_interval{20};
/// A script gets this long to write a page that is as long as its last, so that no row blinks.
constexpr std::chrono::milliseconds page_time{500};

} // namespace

void TextStream::feed(std::string_view bytes, Deadline now)
{
    const std::size_t pages = parser_.pages();
    ended_ = bytes.empty();
    if (ended_) {
        parser_.finish();
        next_drawing_ = now;
    } else {
        parser_.feed(bytes);
    }
    if (parser_.pages() != pages)
        page_filled_ = now + page_time;
    changed_ = parser_.pages() > 0;
}

std::optional<Deadline> TextStream::due() const
{
    if (changed_)
        return next_drawing_;
    return holding_ ? std::optional(page_filled_) : std::nullopt;
}

text::Lines TextStream::take(Deadline now)
{
    changed_ = false;
    holding_ = parser_.is_filling() && now < page_filled_;
    return holding_ ? parser_.previous_page() : parser_.lines();
}

void TextStream::note_drawn(Deadline now)
{
    next_drawing_ = now + flood_interval;
}

} // namespace lcdfb::commands
