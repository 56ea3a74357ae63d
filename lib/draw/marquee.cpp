#include "draw/marquee.hpp"

#include <algorithm>
#include <utility>

namespace lcdfb::draw {
namespace {

/// Whether the start and the end that two lines share make up at least half of the first line. That
/// is so when only a clock in the line has changed.
bool is_much_alike(std::u32string_view one, std::u32string_view other)
{
    const auto front = std::mismatch(one.begin(), one.end(), other.begin(), other.end());
    const auto back = std::mismatch(one.rbegin(), one.rend(), other.rbegin(), other.rend());
    return 2 * ((front.first - one.begin()) + (back.first - one.rbegin())) >= std::ssize(one);
}

} // namespace

void Marquee::set_rows(const std::vector<Row>& rows, Deadline now)
{
    const std::vector<Track> before = std::exchange(tracks_, {});
    for (const Row& row : rows) {
        const std::size_t place = tracks_.size();
        tracks_.push_back(place < before.size() && slides(before[place])
                              ? follow(before[place], row, now)
                              : Track{row, now, now});
    }
}

Marquee::Track Marquee::follow(const Track& old, const Row& row, Deadline now) const
{
    if (row.text == old.row.text)
        return {row, old.start, old.changed};
    if (now - old.changed >= lap(old) && !is_much_alike(old.row.text, row.text))
        return {row, now, now};
    return {row, now - (now - old.start) % lap(old), now};
}

std::vector<Row> Marquee::rows_at(Deadline now) const
{
    std::vector<Row> rows;
    for (const Track& track : tracks_) {
        rows.push_back(track.row);
        if (!slides(track))
            continue;
        const int forward = track.row.right_to_left ? 1 : -1;
        rows.back().x +=
            forward * static_cast<int>(std::max(time_moving(track, now), Duration{}) / step_);
        Row coming = rows.back();
        coming.x -= forward * (coming.width + gap_);
        rows.push_back(std::move(coming));
    }
    return rows;
}

std::optional<Deadline> Marquee::next_move(Deadline now) const
{
    std::optional<Deadline> next;
    for (const Track& track : tracks_) {
        if (!slides(track))
            continue;
        const Duration moving = time_moving(track, now);
        const Deadline due = now + step_ - (moving < Duration{} ? moving : moving % step_);
        next = earlier(next, due);
    }
    return next;
}

Duration Marquee::time_moving(const Track& track, Deadline now) const
{
    return (now - track.start) % lap(track) - rest;
}

} // namespace lcdfb::draw
