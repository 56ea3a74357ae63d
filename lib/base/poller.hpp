#pragma once

#include "base/poll.hpp"
#include "base/unique_fd.hpp"

#include <set>

namespace lcdfb {

/// One descriptor that is readable while any of a changing set is, or once its alarm is due.
class Poller {
public:
    Poller();

    int fd() const { return epoll_.get(); }

    /// Both do nothing if it is so already. Remove a descriptor before closing it, since a forked
    /// child's copy would keep it in the set.
    void add(int descriptor);
    void remove(int descriptor);
    /// A member that is readable, or becomes so in time. Those that stay readable take turns.
    std::optional<int> wait(std::chrono::milliseconds timeout) const;
    /// Replaces the earlier alarm, due or not.
    void set_alarm(std::optional<Deadline> when);

private:
    UniqueFd epoll_;
    UniqueFd timer_;
    std::set<int> members_;
    std::optional<Deadline> alarm_;
};

} // namespace lcdfb
