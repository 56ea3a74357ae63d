#pragma once

#include "base/unique_fd.hpp"

#include <sys/types.h>

#include <functional>
#include <string>
#include <string_view>
#include <vector>

namespace lcdfb::test {

using Arguments = std::vector<std::string>;

struct Outcome {
    int status = 0; ///< The exit status, or 128 plus the signal.
    std::string out;
    std::string err;
};

/// Runs a child process for a test, and captures its output. The destructor kills the process if it
/// is still running.
class Process {
public:
    /// `environment` holds NAME=value entries, which are added to ours.
    explicit Process(const Arguments& command, const Arguments& environment = {});
    Process(const Process&) = delete;
    Process& operator=(const Process&) = delete;
    ~Process();

    pid_t pid() const { return pid_; }
    bool running();
    void signal(int number) const;
    /// Writes to the child's standard input.
    void write(std::string_view bytes) const;
    /// Returns what the child has printed so far.
    std::string out() const;
    std::string err() const;

    /// Closes the child's standard input, and waits for the child to exit.
    Outcome wait();

private:
    void reap(int options);

    UniqueFd in_, out_, err_;
    pid_t pid_ = -1;
    int status_ = -1;
};

Outcome run(const Arguments& command, const Arguments& environment = {},
            std::string_view input = {});

/// Where the programs under test are: in $LCDFB_TEST_PROGRAMS, or else in this build.
std::string program_folder();
/// The path of one of them.
std::string program(std::string_view name);

/// Polls until the condition holds. The deadline only keeps a failing test from hanging.
bool eventually(const std::function<bool()>& condition);

} // namespace lcdfb::test
