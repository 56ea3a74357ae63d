#pragma once

#include "base/poll.hpp"

#include <functional>
#include <vector>

namespace lcdfb::i2c {

/// Tells when a module's glass holds a whole frame, which no program says. A frame ends when the
/// program pauses, or just before it writes over what it wrote in that frame.
class FrameDetector {
public:
    /// Both look at the glass as it is at that moment.
    struct Glass {
        std::function<bool()> is_blank;
        std::function<void()> show;
    };

    /// Drivers sleep for some milliseconds within a frame.
    static constexpr std::chrono::milliseconds pause{50};
    /// From its start, a frame that ought to fill the glass gets this long, even with pauses.
    static constexpr std::chrono::milliseconds patience{400};
    /// Until a program has gone this long without a pause, it may only be touching up one frame.
    static constexpr std::chrono::milliseconds longest_burst{200};

    /// It takes `glass_bytes` to fill the glass.
    FrameDetector(int glass_bytes, Glass glass);

    /// Call just before a byte of RAM is written. Places rise in the usual order of writing.
    void note_store(int place);
    /// Call after each transfer that wrote to the module.
    void note_transfer(Deadline now);

    /// When the program will have paused, unless it writes again. Then call end_burst().
    std::optional<Deadline> due() const { return due_; }
    void end_burst();

private:
    bool fills_glass() const { return count_ >= glass_bytes_; }
    void end_frame_before(int place);
    void start_frame(bool last_was_blank);

    int glass_bytes_;
    Glass glass_;

    std::vector<bool> written_;   ///< By place, in this frame.
    std::vector<int> steps_back_; ///< The places that the program went back to, in this frame.
    int count_ = 0;
    int first_place_ = 0;
    int last_place_ = 0;
    bool has_stored_ = false; ///< In this transfer.
    std::optional<Deadline> frame_start_;

    bool last_was_blank_ = false;
    /// Where the last picture began, if it filled the glass. Most programs send all of it each
    /// time.
    std::optional<int> usual_first_place_ = 0;
    std::optional<Deadline> burst_start_;
    bool is_streaming_ = false;
    std::optional<Deadline> due_;
};

} // namespace lcdfb::i2c
