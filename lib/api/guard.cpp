#include "guard.hpp"

#include <lcdfb.h>

#include <array>

namespace lcdfb::c_api {
namespace {

thread_local std::array<char, 1024> last_message{};
/// Whether the last failure made a function return NULL.
thread_local bool last_gave_null = false;

} // namespace

void report(const std::exception& error, bool gives_null) noexcept
{
    // A NULL handle comes from an earlier failure, whose message says more.
    if (!last_gave_null || dynamic_cast<const NullHandle*>(&error) == nullptr) {
        const std::string_view message = error.what();
        last_message[message.copy(last_message.data(), last_message.size() - 1)] = '\0';
        last_gave_null = gives_null;
    }
    errno = proxy::errno_of(error);
}

} // namespace lcdfb::c_api

const char* lcdfb_last_error()
{
    return lcdfb::c_api::last_message.data();
}
