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

    /// A row that is the same as before goes on from where it is.
    void set_rows(const std::vector<Row>& rows, Deadline now);

    /// A sliding row is there twice: going, and coming.
    std::vector<Row> rows_at(Deadline now) const;
    /// Empty if nothing slides.
    std::optional<Deadline> next_move(Deadline now) const;

private:
    struct Track {
        Row row;
        Deadline start;
    };

    bool slides(const Track& track) const { return track.row.width > width_; }
    /// Negative during the rest.
    Duration time_moving(const Track& track, Deadline now) const;

    int width_;
    int gap_;
    Duration step_;
    std::vector<Track> tracks_;
};

} // namespace lcdfb::draw
