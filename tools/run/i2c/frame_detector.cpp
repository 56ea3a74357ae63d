#include "i2c/frame_detector.hpp"

#include <algorithm>
#include <utility>

namespace lcdfb::i2c {

void FrameDetector::Frame::add(int place)
{
    if (place >= std::ssize(written))
        written.resize(place + 1);
    written[place] = true;
    if (count++ == 0)
        first_place = place;
}

FrameDetector::FrameDetector(int glass_bytes, std::function<void()> show)
    : glass_bytes_(glass_bytes), show_(std::move(show))
{
}

void FrameDetector::note_store(int place, bool inks)
{
    if (!frame_.has(place)) {
        if (frame_.count > 0 && place < last_place_)
            frame_.steps_back.push_back(place);
    } else if (may_redraw_ && has_just_erased(place)) {
        forget_erasing();
    } else {
        end_frame_before(place);
    }

    frame_.add(place);
    if (inks) {
        frame_.erased.clear();
        frame_.has_ink = may_redraw_ = true;
    } else {
        frame_.erased.push_back(place);
    }
    last_place_ = place;
    has_stored_ = true;
}

bool FrameDetector::has_just_erased(int place) const
{
    return std::ranges::find(frame_.erased, place) != frame_.erased.end();
}

/// Programs clear the glass, or a row of it, before they draw there. That is all one frame.
void FrameDetector::forget_erasing()
{
    for (const int place : std::exchange(frame_.erased, {})) {
        frame_.written[place] = false;
        --frame_.count;
    }
    may_redraw_ = false;
}

void FrameDetector::end_frame_before(int place)
{
    // If a stall has split a frame, its second half and the start of the next frame look like one
    // frame. The next frame really began where the program stepped back. Without this correction,
    // every later frame would be split in the same way.
    if (frame_.steps_back.size() == 1 && place > last_place_ &&
        !has_just_erased(frame_.steps_back.front())) {
        const int first_place = frame_.steps_back.front();
        frame_ = {};
        frame_.add(first_place);
        return;
    }
    if (place == frame_.first_place || is_streaming_)
        show_();
    start_frame();
}

void FrameDetector::note_transfer(Deadline now)
{
    burst_start_ = burst_start_.value_or(now);
    is_streaming_ = now - *burst_start_ >= longest_burst;

    // A transfer with only commands does not delay the frame. Otherwise a loop that only scrolls or
    // fades would never show.
    if (!std::exchange(has_stored_, false)) {
        due_ = due_.value_or(now + pause);
        return;
    }
    frame_.start = frame_.start.value_or(now);
    const Deadline end_of_patience = *frame_.start + patience;
    due_ = now + (now < end_of_patience ? pause : short_pause);
    if (frame_.count < glass_bytes_ && frame_.first_place == usual_first_place_)
        due_ = std::max(*due_, end_of_patience);
}

void FrameDetector::end_burst()
{
    show_();
    start_frame();
    burst_start_.reset();
    is_streaming_ = false;
    may_redraw_ = true;
    due_.reset();
}

void FrameDetector::start_frame()
{
    if (frame_.has_ink)
        usual_first_place_ =
            frame_.count >= glass_bytes_ ? std::optional(frame_.first_place) : std::nullopt;
    frame_ = {};
}

} // namespace lcdfb::i2c
