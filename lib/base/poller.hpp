#pragma once

#include "base/poll.hpp"
#include "base/unique_fd.hpp"

#include <set>

namespace lcdfb {

/// Combines a changing set of descriptors and an alarm into one descriptor. That descriptor is
/// readable while any member of the set is readable, or once the alarm is due.
class Poller {
public:
    Poller();

    int fd() const { return epoll_.get(); }

    /// Adding a member twice, or removing one that is absent, does nothing. Remove a descriptor
    /// before closing it, since a forked child's copy would keep it in the set.
    void add(int descriptor);
    void remove(int descriptor);
    /// Returns a member that is readable, or becomes readable within `timeout`. Members that stay
    /// readable are returned in turn.
    std::optional<int> wait(std::chrono::milliseconds timeout) const;
    /// Replaces the previous alarm, even if that alarm is already due.
    void set_alarm(std::optional<Deadline> when);

private:
    UniqueFd epoll_;
    UniqueFd timer_;
    std::set<int> members_;
    std::optional<Deadline> alarm_;
};

} // namespace lcdfb
