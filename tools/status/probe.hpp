#pragma once

#include "base/poll.hpp"
#include "child.hpp"
#include "reading.hpp"
#include "settings.hpp"

namespace lcdfb::status {

/// The first line of a program's output, with no control character or escape sequence left in it.
std::string plain_line(std::string_view bytes);

/// Keeps one of the user's values up to date, by running its command or reading its file. A child
/// process reads even a file, because the read may hang.
class Probe {
public:
    explicit Probe(Source source) : source_(std::move(source)) {}

    /// Call it when next_update() has come, and after SIGCHLD. True if there is a new reading.
    bool update(Deadline now);
    std::optional<Deadline> next_update() const;
    /// Kills the running child, which the next update() starts again. Call it again after SIGCHLD,
    /// to reap the child.
    void interrupt();

    Reading reading(Deadline now) const { return now < expires_ ? reading_ : Reading{"..."}; }

private:
    void take(const Child::Outcome& outcome, Deadline now);
    void fail(const std::string& reason);

    Source source_;
    std::optional<Child> child_;
    std::optional<Deadline> time_limit_; ///< Set while a child runs and has not been killed.
    Deadline next_run_;
    Reading reading_;
    Deadline expires_;
    bool is_failing_ = false;
};

} // namespace lcdfb::status
