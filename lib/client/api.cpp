// The functions of <lcdfb.h>. No exception gets past them.
#include "failure.hpp"
#include "handles.hpp"

#include <algorithm>
#include <cerrno>
#include <type_traits>

namespace {

/// What `action` returns (0 for nothing), or the C way of saying that it threw.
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
            lcdfb::abi::report(error);
            if constexpr (std::is_pointer_v<Result>)
                return Result{nullptr};
            else
                return -1;
        }
    }
}

template <typename T>
T& given(T* argument)
{
    if (argument == nullptr)
        throw lcdfb::abi::Failure(EINVAL, "liblcdfb was given NULL; check the call that made it");
    return *argument;
}

} // namespace

const char* lcdfb_version()
{
    return LCDFB_VERSION;
}

const char* lcdfb_last_error()
{
    return lcdfb::abi::last_error();
}

lcdfb_client* lcdfb_client_open(const char* runtime_dir)
{
    return guarded([&] {
        return new lcdfb_client(runtime_dir != nullptr ? runtime_dir
                                                       : lcdfb::protocol::runtime_dir());
    });
}

void lcdfb_client_close(lcdfb_client* client)
{
    delete client;
}

int lcdfb_client_reconnect(lcdfb_client* client)
{
    return guarded([&] { given(client).reconnect(); });
}

lcdfb_panel* const* lcdfb_client_list_panels(lcdfb_client* client)
{
    return guarded([&] { return given(client).list_panels(); });
}

lcdfb_panel* lcdfb_client_find_panel(lcdfb_client* client, const char* name)
{
    return guarded([&] { return &given(client).find_panel(name); });
}

const char* lcdfb_panel_get_name(const lcdfb_panel* panel)
{
    return panel->name().c_str();
}

int lcdfb_panel_get_width(const lcdfb_panel* panel)
{
    return panel->geometry().width;
}

int lcdfb_panel_get_height(const lcdfb_panel* panel)
{
    return panel->geometry().height;
}

int lcdfb_panel_get_levels(const lcdfb_panel* panel)
{
    return panel->geometry().levels;
}

int lcdfb_panel_get_columns(const lcdfb_panel* panel)
{
    return panel->geometry().columns;
}

int lcdfb_panel_get_rows(const lcdfb_panel* panel)
{
    return panel->geometry().rows;
}

int lcdfb_panel_get_contrast(lcdfb_panel* panel)
{
    return guarded([&] { return given(panel).control("contrast"); });
}

int lcdfb_panel_set_contrast(lcdfb_panel* panel, int percent)
{
    return guarded([&] { given(panel).set_control("contrast", percent); });
}

int lcdfb_panel_get_backlight(lcdfb_panel* panel)
{
    return guarded([&] { return given(panel).control("backlight"); });
}

int lcdfb_panel_set_backlight(lcdfb_panel* panel, int percent)
{
    return guarded([&] { given(panel).set_control("backlight", percent); });
}

int lcdfb_panel_wait(lcdfb_panel* panel, int timeout_ms)
{
    return guarded([&] { return given(panel).wait(timeout_ms) ? 1 : 0; });
}

int lcdfb_panel_get_fd(lcdfb_panel* panel)
{
    return guarded([&] { return given(panel).watcher().fd(); });
}

lcdfb_surface* lcdfb_surface_create(lcdfb_panel* panel, lcdfb_format format, const lcdfb_rect* area)
{
    return guarded([&] { return &given(panel).client().create_surface(*panel, format, area); });
}

void lcdfb_surface_destroy(lcdfb_surface* surface)
{
    if (surface == nullptr)
        return;
    const int earlier = errno;
    try {
        surface->withdraw();
    } catch (const std::exception&) {
        // The daemon has lost the surface already. Tidying up must not hide an earlier error.
        errno = earlier;
    }
    surface->panel().client().free_surface(*surface);
}

void* lcdfb_surface_get_pixels(lcdfb_surface* surface)
{
    return surface->pixels();
}

size_t lcdfb_surface_get_stride(const lcdfb_surface* surface)
{
    return surface->stride();
}

int lcdfb_surface_get_width(const lcdfb_surface* surface)
{
    return surface->area().width;
}

int lcdfb_surface_get_height(const lcdfb_surface* surface)
{
    return surface->area().height;
}

int lcdfb_surface_commit(lcdfb_surface* surface, const lcdfb_rect* damage)
{
    return guarded([&] { given(surface).commit(damage); });
}

int lcdfb_surface_move(lcdfb_surface* surface, int x, int y)
{
    return guarded([&] { given(surface).move(x, y); });
}

int lcdfb_surface_set_order(lcdfb_surface* surface, int order)
{
    return guarded([&] { given(surface).set_order(order); });
}

int lcdfb_surface_define_glyph(lcdfb_surface* surface, uint32_t character, const uint8_t* rows)
{
    return guarded([&] {
        lcdfb::abi::GlyphRows copy;
        std::copy_n(&given(rows), copy.size(), copy.begin());
        given(surface).define_glyph(character, copy);
    });
}

int lcdfb_surface_copy_to_background(lcdfb_surface* surface)
{
    return guarded([&] { given(surface).copy_to_background(); });
}
