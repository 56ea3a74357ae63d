// The lcdfb_panel_ functions of <lcdfb.h>.
#include "handles.hpp"

using namespace lcdfb::proxy;
using namespace lcdfb::c_api;

namespace {

std::optional<Cursor> cursor_of(lcdfb_cursor shape, int column, int row)
{
    switch (shape) {
    case LCDFB_CURSOR_OFF:
        return std::nullopt;
    case LCDFB_CURSOR_UNDERLINE:
    case LCDFB_CURSOR_BLINK:
        return Cursor{column, row, shape == LCDFB_CURSOR_BLINK};
    }
    throw Failure(EINVAL, "{} is not a cursor's shape; use an LCDFB_CURSOR_ constant",
                  static_cast<int>(shape));
}

lcdfb_state state_named(std::string_view name)
{
    if (name == "running")
        return LCDFB_STATE_RUNNING;
    return name == "failed" ? LCDFB_STATE_FAILED : LCDFB_STATE_STARTING;
}

} // namespace

const char* lcdfb_panel_get_name(const lcdfb_panel* panel)
{
    return guarded([&] { return core_of(panel).name().c_str(); });
}

int lcdfb_panel_get_width(const lcdfb_panel* panel)
{
    return guarded([&] { return core_of(panel).info().width; });
}

int lcdfb_panel_get_height(const lcdfb_panel* panel)
{
    return guarded([&] { return core_of(panel).info().height; });
}

int lcdfb_panel_get_levels(const lcdfb_panel* panel)
{
    return guarded([&] { return core_of(panel).info().levels; });
}

int lcdfb_panel_get_paper(const lcdfb_panel* panel)
{
    return guarded([&] { return int{core_of(panel).info().paper}; });
}

int lcdfb_panel_get_columns(const lcdfb_panel* panel)
{
    return guarded([&] { return core_of(panel).info().columns; });
}

int lcdfb_panel_get_rows(const lcdfb_panel* panel)
{
    return guarded([&] { return core_of(panel).info().rows; });
}

int lcdfb_panel_get_scroll_step(const lcdfb_panel* panel)
{
    return guarded([&] { return core_of(panel).info().scroll_step; });
}

int lcdfb_panel_get_contrast(lcdfb_panel* panel)
{
    return guarded([&] { return core_of(panel).control("contrast"); });
}

int lcdfb_panel_set_contrast(lcdfb_panel* panel, int percent)
{
    return guarded([&] { core_of(panel).set_controls({{"contrast", percent}}); });
}

int lcdfb_panel_get_backlight(lcdfb_panel* panel)
{
    return guarded([&] { return core_of(panel).control("backlight"); });
}

int lcdfb_panel_set_backlight(lcdfb_panel* panel, int percent)
{
    return guarded([&] { core_of(panel).set_controls({{"backlight", percent}}); });
}

int lcdfb_panel_get_power(lcdfb_panel* panel)
{
    return guarded([&] { return core_of(panel).control("power"); });
}

int lcdfb_panel_set_power(lcdfb_panel* panel, int on)
{
    return guarded([&] { core_of(panel).set_controls({{"power", on}}); });
}

int lcdfb_panel_get_invert(lcdfb_panel* panel)
{
    return guarded([&] { return core_of(panel).control("invert"); });
}

int lcdfb_panel_set_invert(lcdfb_panel* panel, int on)
{
    return guarded([&] { core_of(panel).set_controls({{"invert", on}}); });
}

int lcdfb_panel_set_cursor(lcdfb_panel* panel, lcdfb_cursor shape, int column, int row)
{
    return guarded([&] { core_of(panel).set_cursor(cursor_of(shape, column, row)); });
}

const lcdfb_status* lcdfb_panel_get_status(lcdfb_panel* panel)
{
    return guarded([&] {
        const Status status = core_of(panel).status();
        panel->error = status.error.value_or("");
        panel->status = {state_named(status.state), status.error ? panel->error.c_str() : nullptr};
        return &panel->status;
    });
}

const lcdfb_screenshot* lcdfb_panel_get_screenshot(lcdfb_panel* panel)
{
    return guarded([&] {
        Screenshot shot = core_of(panel).screenshot();
        panel->pixels = std::move(shot.gray);
        panel->text.clear();
        for (const std::string& row : shot.text)
            panel->text += row + '\n';
        panel->screenshot = {panel->pixels.width, panel->pixels.height, panel->pixels.pixels.data(),
                             shot.text.empty() ? nullptr : panel->text.c_str()};
        return &panel->screenshot;
    });
}

int lcdfb_panel_wait(lcdfb_panel* panel, int timeout_ms)
{
    return guarded([&] {
        if (timeout_ms >= 0)
            return core_of(panel).wait_for(std::chrono::milliseconds(timeout_ms)) ? 1 : 0;
        core_of(panel).wait();
        return 1;
    });
}

int lcdfb_panel_get_fd(lcdfb_panel* panel)
{
    return guarded([&] { return core_of(panel).watcher().fd(); });
}
