#pragma once

#include "base/poll.hpp"
#include "base/types.hpp"
#include "draw/layout.hpp"

namespace lcdfb::draw {

/// Slides each row of text that is too wide for the panel. The row rests, slides until its start
/// comes round again, and then rests again.
class Marquee {
public:
    static constexpr std::chrono::milliseconds rest{1500};

    /// A row moves by one dot or cell in each `step`. `gap` is the space between its end and its
    /// start as it comes round again.
    Marquee(int width, int gap, Duration step) : width_(width), gap_(gap), step_(step) {}

    /// Replaces the rows. A sliding row keeps its position even if its text changes, so a line with
    /// a clock goes on sliding. The row starts again only if the new text is mostly different, and
    /// the old text has been all the way round.
    void set_rows(const std::vector<Row>& rows, Deadline now);

    /// The rows at their positions for that time. A sliding row is listed twice: once as it leaves,
    /// and once as it comes in again.
    std::vector<Row> rows_at(Deadline now) const;
    /// Empty if nothing slides.
    std::optional<Deadline> next_move(Deadline now) const;

private:
    struct Track {
        Row row;
        Deadline start;   ///< When one of its rests began.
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
