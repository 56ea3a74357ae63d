#pragma once

#include "base/error.hpp"

#include <string>
#include <string_view>

namespace lcdfb::protocol {

/// The daemon answered with an error.
class Refusal : public Error {
public:
    Refusal(std::string name, std::string reason, std::string_view message)
        : Error("{}", message), name_(std::move(name)), reason_(std::move(reason))
    {
    }

    /// Returns the error's name without its interface, such as "NoSuchPanel".
    const std::string& name() const { return name_; }
    /// Only the error PanelFailed has a reason.
    const std::string& reason() const { return reason_; }

private:
    std::string name_;
    std::string reason_;
};

/// An error with an errno value.
class Failure : public Error {
public:
    template <typename... Args>
    Failure(int code, fmt::format_string<Args...> format, Args&&... args)
        : Error(format, std::forward<Args>(args)...), code_(code)
    {
    }

    int code() const { return code_; }

private:
    int code_;
};

/// The daemon cannot be reached, or has gone.
class Disconnected : public Failure {
public:
    using Failure::Failure;
};

/// The call timed out, or a signal interrupted it. The connection is still open, and the answer may
/// yet arrive.
class Unanswered : public Failure {
public:
    using Failure::Failure;
};

} // namespace lcdfb::protocol
