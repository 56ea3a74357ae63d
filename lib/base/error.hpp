#pragma once

#include <fmt/core.h>

#include <stdexcept>
#include <string>
#include <utility>

namespace lcdfb {

/// A failure that a user will read. Its message is one line that names the thing, the cause and the
/// fix.
class Error : public std::runtime_error {
public:
    template <typename... Args>
    explicit Error(fmt::format_string<Args...> format, Args&&... args)
        : std::runtime_error(fmt::format(format, std::forward<Args>(args)...))
    {
    }
};

/// The system's words for an errno value. Safe on any thread.
std::string describe_errno(int code);

} // namespace lcdfb
