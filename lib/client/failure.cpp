#include "client/failure.hpp"

#include "protocol/connection.hpp"

#include <array>
#include <cerrno>

namespace lcdfb::proxy {
namespace {

int errno_of_refusal(std::string_view name)
{
    // NoSuchSurface has the same code as a restart of the daemon, because reconnecting fixes both.
    constexpr std::array<std::pair<std::string_view, int>, 7> codes{{
        {"NoSuchPanel", ENODEV},
        {"NoSuchSurface", ECONNRESET},
        {"BadValue", EINVAL},
        {"InvalidParameter", EINVAL},
        {"NotSupported", ENOTSUP},
        {"LimitReached", ENOSPC},
        {"PanelFailed", EIO},
    }};
    for (const auto& [known, code] : codes) {
        if (name == known)
            return code;
    }
    return EPROTO;
}

} // namespace

int errno_of(const std::exception& error)
{
    if (const auto* failure = dynamic_cast<const Failure*>(&error))
        return failure->code() == EPIPE ? ECONNRESET : failure->code();
    if (const auto* refusal = dynamic_cast<const protocol::Refusal*>(&error))
        return refusal->reason() == "reload" ? ECONNRESET : errno_of_refusal(refusal->name());
    if (dynamic_cast<const std::bad_alloc*>(&error) != nullptr)
        return ENOMEM;
    return dynamic_cast<const protocol::Json::exception*>(&error) != nullptr ? EPROTO : EIO;
}

} // namespace lcdfb::proxy
