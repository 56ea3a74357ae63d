#pragma once

#include "base/unique_fd.hpp"

#include <sys/types.h>

#include <optional>
#include <string>
#include <vector>

namespace lcdfb::status {

/// Runs a program in a process group of its own. None of the methods waits for the program.
///
/// The output is read only after the program has ended. So a program that prints endlessly blocks
/// when its pipe is full, and uses no more memory or CPU.
class Child {
public:
    enum class User { same, nobody_for_root };

    struct Outcome {
        int status = 0;     ///< The exit status, or the signal's number negated.
        std::string output; ///< Only the first kilobyte, as for `errors`.
        std::string errors;
    };

    Child(const std::vector<std::string>& command, User user);
    Child(const Child&) = delete;
    Child& operator=(const Child&) = delete;
    ~Child();

    /// Kills the whole group.
    void kill() const;
    /// Empty while the program runs. Once it has ended, this kills the rest of its process group.
    std::optional<Outcome> finish();

private:
    pid_t pid_ = 0; ///< 0 once it is reaped.
    UniqueFd output_;
    UniqueFd errors_;
};

} // namespace lcdfb::status
