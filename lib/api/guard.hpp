#pragma once

#include "client/failure.hpp"

#include <cerrno>
#include <type_traits>

/// No exception gets past the functions of <lcdfb.h>: each becomes errno and lcdfb_last_error().
namespace lcdfb::c_api {

class NullHandle : public proxy::Failure {
public:
    NullHandle() : Failure(EINVAL, "liblcdfb was given NULL; check the call that made it") {}
};

void report(const std::exception& error, bool gives_null) noexcept;

/// What `action` returns (0 for nothing). If it throws: -1, or NULL or 0 where that cannot be.
template <typename Action>
auto guarded(const Action& action)
{
    using Result = decltype(action());
    if constexpr (std::is_void_v<Result>) {
        return guarded([&] {
            action();
            return 0;
        });
    } else {
        try {
            return action();
        } catch (const std::exception& error) {
            report(error, std::is_pointer_v<Result>);
            if constexpr (std::is_signed_v<Result>)
                return -1;
            else
                return Result{};
        }
    }
}

} // namespace lcdfb::c_api
