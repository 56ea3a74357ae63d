#pragma once

#include "base/unique_fd.hpp"

#include <sys/types.h>

#include <optional>
#include <string>
#include <vector>

namespace lcdfb::status {

/// A program in a process group of its own. No call waits for it.
///
/// Its output stays in the pipes until it ends, so one that prints without end just comes to a
/// halt.
class Child {
public:
    enum class User { same, nobody_for_root };

    struct Outcome {
        int status = 0;     ///< The exit status, or minus the signal.
        std::string output; ///< Both are only the first kilobyte.
        std::string errors;
    };

    Child(const std::vector<std::string>& command, User user);
    Child(const Child&) = delete;
    Child& operator=(const Child&) = delete;
    ~Child();

    /// Kills the whole group.
    void kill() const;
    /// Empty while it runs. Once it has ended, whatever it left in its group is killed.
    std::optional<Outcome> finish();

private:
    pid_t pid_ = 0; ///< 0 once it is reaped.
    UniqueFd output_;
    UniqueFd errors_;
};

} // namespace lcdfb::status
