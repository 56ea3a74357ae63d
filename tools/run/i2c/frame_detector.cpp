#include "i2c/frame_detector.hpp"

#include <algorithm>
#include <utility>

namespace lcdfb::i2c {

FrameDetector::FrameDetector(int glass_bytes, Glass glass)
    : glass_bytes_(glass_bytes), glass_(std::move(glass))
{
}

void FrameDetector::note_store(int place)
{
    if (place >= std::ssize(written_))
        written_.resize(place + 1);

    if (written_[place])
        end_frame_before(place);
    else if (count_ > 0 && place < last_place_)
        steps_back_.push_back(place);

    if (count_ == 0)
        first_place_ = place;
    ++count_;
    written_[place] = true;
    last_place_ = place;
    has_stored_ = true;
}

void FrameDetector::end_frame_before(int place)
{
    // A single blank frame is the program clearing the glass before it draws.
    const bool is_blank = glass_.is_blank();
    if ((fills_glass() || is_streaming_) && (!is_blank || last_was_blank_))
        glass_.show();

    // After a stall has split a frame, its end and the start of the next look like one frame. The
    // next has then begun at the step back, or else all later ones would be split in the same way.
    const bool is_split = steps_back_.size() == 1 && place > last_place_;
    const std::optional<int> start = is_split ? std::optional(steps_back_.front()) : std::nullopt;
    start_frame(is_blank);
    if (start)
        written_[*start] = true;
}

void FrameDetector::note_transfer(Deadline now)
{
    burst_start_ = burst_start_.value_or(now);
    is_streaming_ = now - *burst_start_ >= longest_burst;

    // Commands alone do not put it off, or a loop that only scrolls or fades would never show.
    if (!std::exchange(has_stored_, false)) {
        due_ = due_.value_or(now + pause);
        return;
    }
    frame_start_ = frame_start_.value_or(now);
    due_ = now + pause;
    if (!fills_glass() && first_place_ == usual_first_place_)
        due_ = std::max(*due_, *frame_start_ + patience);
}

void FrameDetector::end_burst()
{
    glass_.show();
    start_frame(glass_.is_blank());
    burst_start_.reset();
    is_streaming_ = false;
    due_.reset();
}

void FrameDetector::start_frame(bool last_was_blank)
{
    if (count_ > 0 && !last_was_blank)
        usual_first_place_ = fills_glass() ? std::optional(first_place_) : std::nullopt;
    last_was_blank_ = last_was_blank;
    written_.assign(written_.size(), false);
    steps_back_.clear();
    count_ = 0;
    frame_start_.reset();
}

} // namespace lcdfb::i2c
