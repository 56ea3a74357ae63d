#pragma once

#include "server/screen.hpp"

namespace lcdfb::lcdproc {

/// Decides which screen is shown. It tells a client when its screen appears or disappears.
class Rotation {
public:
    /// `fallback` is shown when no other screen has a priority above `background`.
    Rotation(Screen& fallback, bool running) : screens_{&fallback}, running_(running) {}

    void add(Screen& screen) { screens_.push_back(&screen); }
    void remove(const Screen& screen);

    /// Null until choose() is called. Removing the current screen makes it null again.
    Screen* current() const { return current_; }
    /// The screen for this tick.
    Screen& choose(Clock& clock);

    /// Goes to the next or the previous screen among those with the highest priority.
    void step(int direction, Tick now);
    /// Stops or resumes the rotation, and returns whether it is now running.
    bool toggle() { return running_ = !running_; }

private:
    Priority highest_priority() const;
    /// The index of the first screen with this priority. The search begins at `start`, and wraps.
    std::size_t find(Priority priority, std::size_t start, int direction) const;
    void show(std::size_t index, Tick now);

    std::vector<Screen*> screens_; ///< Oldest first.
    bool running_;
    Screen* current_ = nullptr;
    std::size_t position_ = 0; ///< The current screen's index, or the next if it was removed.
    std::size_t turn_ = 0;     ///< The index at which to resume after an alert or the menu.
    Tick since_ = 0;
};

} // namespace lcdfb::lcdproc
