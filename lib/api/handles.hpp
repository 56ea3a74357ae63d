// The structs behind the opaque handles of <lcdfb.h>. Each wraps an object of lib/client.
#pragma once

#include "client/client.hpp"
#include "guard.hpp"

#include <lcdfb.h>

struct lcdfb_surface {
    lcdfb::proxy::Surface& core;
    lcdfb_panel& panel;
    lcdfb_format format;
};

struct lcdfb_panel {
    lcdfb::proxy::Panel& core;
    std::list<lcdfb_surface> surfaces;

    // The last results of the functions that return a struct, and the memory that they point to.
    lcdfb_info info{};
    lcdfb::proxy::PanelInfo described;
    lcdfb_stats stats{};
    lcdfb_status status{};
    std::string error;
    std::string dark;
    std::string key;
    lcdfb_screenshot screenshot{};
    lcdfb::pixel::Image pixels;
    std::string text;
};

struct lcdfb_client {
    lcdfb::proxy::Client core;
    std::map<const lcdfb::proxy::Panel*, lcdfb_panel> panels;
    std::vector<lcdfb_panel*> listed;

    lcdfb_panel* handle_of(lcdfb::proxy::Panel& panel)
    {
        return &panels.try_emplace(&panel, lcdfb_panel{panel}).first->second;
    }
};

namespace lcdfb::c_api {

template <typename Handle>
Handle& checked(Handle* handle)
{
    if (handle == nullptr)
        throw NullHandle();
    return *handle;
}

template <typename Handle>
auto& core_of(Handle* handle)
{
    return checked(handle).core;
}

/// A negative time means that there is no deadline.
inline std::optional<Deadline> deadline_after(int milliseconds)
{
    if (milliseconds < 0)
        return std::nullopt;
    return SteadyClock::now() + std::chrono::milliseconds(milliseconds);
}

} // namespace lcdfb::c_api
