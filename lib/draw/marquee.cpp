#include "draw/marquee.hpp"

#include <algorithm>
#include <utility>

namespace lcdfb::draw {

void Marquee::set_rows(const std::vector<Row>& rows, Deadline now)
{
    const std::vector<Track> before = std::exchange(tracks_, {});
    for (const Row& row : rows) {
        const auto same = std::ranges::find(before, row, &Track::row);
        tracks_.push_back({row, same != before.end() ? same->start : now});
    }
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
    const Duration lap = rest + (track.row.width + gap_) * step_;
    return (now - track.start) % lap - rest;
}

} // namespace lcdfb::draw
