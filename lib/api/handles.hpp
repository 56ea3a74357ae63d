#pragma once

#include "client/client.hpp"
#include "guard.hpp"

#include <lcdfb.h>

struct lcdfb_panel {
    lcdfb::proxy::Panel& core;

    // The last results of lcdfb_panel_get_status() and lcdfb_panel_get_screenshot(), and the
    // memory that they point to.
    lcdfb_status status{};
    std::string error;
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
auto& core_of(Handle* handle)
{
    if (handle == nullptr)
        throw NullHandle();
    // A surface needs nothing more in C, so its handle is just its address.
    if constexpr (std::is_same_v<Handle, lcdfb_surface>)
        return *reinterpret_cast<proxy::Surface*>(handle);
    else if constexpr (std::is_same_v<Handle, const lcdfb_surface>)
        return *reinterpret_cast<const proxy::Surface*>(handle);
    else
        return handle->core;
}

} // namespace lcdfb::c_api
