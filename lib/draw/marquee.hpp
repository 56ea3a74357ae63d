#pragma once

#include "base/poll.hpp"
#include "base/types.hpp"
#include "draw/layout.hpp"

namespace lcdfb::draw {

/// Slides each row that is too wide: it rests, moves on until its start comes round again, and
/// rests again.
class Marquee {
public:
    static constexpr std::chrono::milliseconds rest{1500};

    /// A row moves by a dot or cell in each `step`, and `gap` parts its end from its start.
    Marquee(int width, int gap, Duration step) : width_(width), gap_(gap), step_(step) {}

    /// Each row goes on from where the one before it in that place is, even if its text has
    /// changed. Only new text that follows a row that has been all the way round starts again.
    void set_rows(const std::vector<Row>& rows, Deadline now);

    /// A sliding row is there twice: going, and coming.
    std::vector<Row> rows_at(Deadline now) const;
    /// Empty if nothing slides.
    std::optional<Deadline> next_move(Deadline now) const;

private:
    struct Track {
        Row row;
        Deadline start;   ///< Of a rest.
        Deadline changed; ///< When it got its text.
    };

    bool slides(const Track& track) const { return track.row.width > width_; }
    Duration lap(const Track& track) const { return rest + (track.row.width + gap_) * step_; }
    Track follow(const Track& old, const Row& row, Deadline now) const;
    /// Negative during the rest.
    Duration time_moving(const Track& track, Deadline now) const;

    int width_;
    int gap_;
    Duration step_;
    std::vector<Track> tracks_;
};

} // namespace lcdfb::draw
