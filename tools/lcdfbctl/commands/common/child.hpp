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
    /// Ends this process in the same way. After a signal it kills itself with that signal, since
    /// only that stops a shell's loop. Otherwise it returns the exit status.
    int repeat() const;
};

/// Whether the signal asks this process to stop. Under nohup, SIGHUP does not.
bool asks_to_stop(int number);

/// Runs a child process, and keeps track of the orphans that the child leaves in the background.
/// Signals sent to this process are passed on to them.
class Child {
public:
    /// `wake_signal` is not passed on. It only makes wait_for() return early.
    explicit Child(std::vector<std::string> command, std::optional<int> wake_signal = std::nullopt);
    /// Runs the child in a session of its own on `terminal`. As in any terminal, its orphans are
    /// not waited for.
    Child(std::vector<std::string> command, const PseudoTerminal& terminal);
    Child(const Child&) = delete;
    Child& operator=(const Child&) = delete;
    ~Child();

    /// Readable when wait_for() has a signal to handle. It is for callers that also wait for other
    /// input.
    int fd() const { return signals_.get(); }
    /// Returns how the child ended, once its orphans have ended too. Empty if `timeout` passes or a
    /// signal comes first.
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
    /// Children that are not ours. A shell started them before it executed this program, as it
    /// does for `2> >(tee log)`.
    std::set<pid_t> strangers_;
    pid_t pid_ = -1;
    std::optional<Ending> ending_;
    bool stopping_ = false;
    std::set<pid_t> asked_to_end_;
};

} // namespace lcdfb::commands
