#pragma once

#include "base/error.hpp"

#include <exception>

namespace lcdfb::abi {

/// An error with the errno value that the caller gets.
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

/// Sets errno and this thread's last error.
void report(const std::exception& error) noexcept;
const char* last_error() noexcept;

} // namespace lcdfb::abi
