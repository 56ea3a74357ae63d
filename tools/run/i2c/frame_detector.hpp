#pragma once

#include "base/poll.hpp"

#include <functional>
#include <vector>

namespace lcdfb::i2c {

/// Tells when a module's glass holds a whole frame, which no program says. A frame ends when the
/// program pauses, or just before it writes over what it drew in that frame.
class FrameDetector {
public:
    /// Drivers sleep for some milliseconds within a frame.
    static constexpr std::chrono::milliseconds pause{50};
    /// A frame that ought to fill the glass gets this long from its start, even with pauses.
    static constexpr std::chrono::milliseconds patience{400};
    /// After that long a shorter pause ends any frame, so that a slowly drawn one shows as it
    /// grows.
    static constexpr std::chrono::milliseconds short_pause{15};
    /// Until a program has gone this long without a pause, it may only be touching up one frame.
    static constexpr std::chrono::seconds longest_burst{1};

    /// It takes `glass_bytes` to fill the glass. `show` is called while the glass holds a frame.
    FrameDetector(int glass_bytes, std::function<void()> show);

    /// Call just before a byte of RAM is written. Places rise in the usual order of writing.
    void note_store(int place, bool inks);
    /// Call after each transfer that wrote to the module.
    void note_transfer(Deadline now);

    /// When the program will have paused, unless it writes again. Then call end_burst().
    std::optional<Deadline> due() const { return due_; }
    void end_burst();

private:
    /// What has been written since the last frame.
    struct Frame {
        std::vector<bool> written; ///< By place.
        int count = 0;
        int first_place = 0;
        bool has_ink = false;
        std::vector<int> erased;     ///< The places that were written since the last ink.
        std::vector<int> steps_back; ///< The places that the program went back to.
        std::optional<Deadline> start;

        bool has(int place) const { return place < std::ssize(written) && written[place]; }
        void add(int place);
    };

    bool has_just_erased(int place) const;
    void forget_erasing();
    void end_frame_before(int place);
    void start_frame();

    int glass_bytes_;
    std::function<void()> show_;
    Frame frame_;
    int last_place_ = 0;
    bool has_stored_ = false; ///< In this transfer.
    /// False once an erasing has been forgotten and nothing drawn, so that blank frames show too.
    bool may_redraw_ = true;
    /// Where the last picture began, if it filled the glass, as those of most programs do.
    std::optional<int> usual_first_place_ = 0;
    std::optional<Deadline> burst_start_;
    bool is_streaming_ = false;
    std::optional<Deadline> due_;
};

} // namespace lcdfb::i2c
