#pragma once

#include "client/failure.hpp"

#include <cerrno>
#include <type_traits>

/// This namespace implements <lcdfb.h> on top of lib/client. No exception may leave a C function,
/// so guarded() turns each one into errno and lcdfb_last_error().
namespace lcdfb::c_api {

/// This is thrown when a C function is given a NULL handle.
class NullHandle : public proxy::Failure {
public:
    NullHandle() : Failure(EINVAL, "liblcdfb was given NULL; check the call that made it") {}
};

/// Sets errno and lcdfb_last_error(). `gives_null` says that the failing function returns NULL.
void report(const std::exception& error, bool gives_null) noexcept;

/// Runs `action` and returns its result, or 0 if it has none. If `action` throws, the result is -1
/// for a signed type, NULL for a pointer, and 0 for an unsigned type.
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
