#pragma once

#include "base/types.hpp"
#include "base/unique_fd.hpp"
#include "common/pseudo_terminal.hpp"

#include <csignal>
#include <optional>
#include <set>
#include <string>
#include <vector>

namespace lcdfb::commands {

/// How a process ended: with an exit status, or else by a signal.
struct Ending {
    int status = 0;
    int signal = 0;

    bool succeeded() const { return status == 0 && signal == 0; }
    /// Dies of the same signal, since only that stops a shell's loop; or returns the status.
    int repeat() const;
};

/// Whether this signal tells this process to stop. Under nohup, a hang-up does not.
bool asks_to_stop(int number);

/// A child process, with the orphans that it leaves in the background. While they run, the signals
/// sent to this process are passed on to them.
class Child {
public:
    /// `wake_signal` only cuts wait_for() short.
    explicit Child(std::vector<std::string> command, std::optional<int> wake_signal = std::nullopt);
    /// In a session of its own on `terminal`. Its orphans are not waited for, as in any terminal.
    Child(std::vector<std::string> command, const PseudoTerminal& terminal);
    Child(const Child&) = delete;
    Child& operator=(const Child&) = delete;
    ~Child();

    /// Readable when wait_for() has a signal to deal with, for those who wait for other input too.
    int fd() const { return signals_.get(); }
    /// The child's ending, or nothing if it or an orphan still runs after `timeout` or a signal.
    std::optional<Ending> wait_for(Duration timeout);
    /// Whether a signal has told this process to stop.
    bool is_stopping() const { return stopping_; }

private:
    void start(std::vector<std::string>& command, const char* terminal);
    int spawn(std::vector<std::string>& command, const char* terminal);
    void restore_signals();
    void reap();
    void signal_child(const siginfo_t& info);
    /// Returns whether to go on waiting for them.
    bool signal_orphans(int number);
    std::set<pid_t> orphans() const;
    void end_orphans();

    std::optional<int> wake_signal_;
    bool has_own_session_ = false;
    sigset_t caught_{};
    sigset_t earlier_mask_{};
    UniqueFd signals_;
    /// Children that a shell started before it became this process, as for `2> >(tee log)`.
    std::set<pid_t> strangers_;
    pid_t pid_ = -1;
    std::optional<Ending> ending_;
    bool stopping_ = false;
    std::set<pid_t> asked_to_end_;
};

} // namespace lcdfb::commands
