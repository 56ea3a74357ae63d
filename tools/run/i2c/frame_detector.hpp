#pragma once

#include "base/poll.hpp"

#include <functional>
#include <vector>

namespace lcdfb::i2c {

/// Guesses when a program has finished drawing a frame, since programs give no sign of that. A
/// frame ends when the program pauses, or just before it overwrites something that it drew in that
/// frame. Clearing the glass and then drawing counts as one frame.
class FrameDetector {
public:
    /// A pause this long ends a frame. Drivers sleep for a few milliseconds within a frame.
    static constexpr std::chrono::milliseconds pause{50};
    /// A frame that is expected to fill the glass, as the first one is, may take this long from its
    /// start, even with pauses.
    static constexpr std::chrono::milliseconds patience{400};
    /// Once `patience` has run out, a pause this long ends any frame. So a slow drawing shows as it
    /// grows.
    static constexpr std::chrono::milliseconds short_pause{15};
    /// A program that writes for this long without a pause is sending frame after frame. Before
    /// that, it may only be touching up one frame.
    static constexpr std::chrono::seconds longest_burst{1};

    /// `glass_bytes` of RAM fill the glass. `show` is called whenever the glass holds a whole
    /// frame.
    FrameDetector(int glass_bytes, std::function<void()> show);

    /// Call this just before a byte of RAM is written. `place` numbers the bytes in the order in
    /// which programs usually write them. `inks` is false for a blank byte.
    void note_store(int place, bool inks);
    /// Call after each transfer that wrote to the module.
    void note_transfer(Deadline now);

    /// When to call end_burst(), unless the program writes again first.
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
    bool has_stored_ = false; ///< Whether the present transfer has written to RAM.
    /// Whether writing over erased bytes continues the frame. That is allowed only once until ink
    /// is drawn, so that blank frames show too.
    bool may_redraw_ = true;
    /// Where the last picture began, if it filled the glass. Most programs' pictures do.
    std::optional<int> usual_first_place_ = 0;
    std::optional<Deadline> burst_start_;
    bool is_streaming_ = false;
    std::optional<Deadline> due_;
};

} // namespace lcdfb::i2c
