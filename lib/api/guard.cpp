#include "guard.hpp"

#include <lcdfb.h>

#include <algorithm>
#include <array>
#include <cstring>

namespace lcdfb::c_api {
namespace {

thread_local std::array<char, 1024> last_message{};
/// Whether the last failure made a function return NULL.
thread_local bool last_gave_null = false;

/// `message` may point into `last_message`, so the copy must allow for overlap.
void remember(std::string_view message, bool gave_null)
{
    const std::size_t length = std::min(message.size(), last_message.size() - 1);
    std::memmove(last_message.data(), message.data(), length);
    last_message[length] = '\0';
    last_gave_null = gave_null;
}

} // namespace

void report(const std::exception& error, bool gives_null) noexcept
{
    // A NULL handle comes from an earlier failure, whose message says more.
    if (!last_gave_null || dynamic_cast<const NullHandle*>(&error) == nullptr)
        remember(error.what(), gives_null);
    errno = proxy::errno_of(error);
}

} // namespace lcdfb::c_api

const char* lcdfb_last_error()
{
    return lcdfb::c_api::last_message.data();
}

void lcdfb_set_last_error(int code, const char* message)
{
    lcdfb::c_api::remember(message != nullptr ? message : "", false);
    errno = code;
}
