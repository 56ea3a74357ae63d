// The lcdfb_panel_ functions of <lcdfb.h>.
#include "handles.hpp"

#include <algorithm>
#include <array>

using namespace lcdfb::proxy;
using namespace lcdfb::c_api;

namespace {

/// In the order of enum lcdfb_control.
constexpr std::array control_names{"contrast", "backlight",       "power",
                                   "invert",   "regulator_ratio", "bias"};

std::string name_of_control(lcdfb_control control)
{
    if (static_cast<std::size_t>(control) >= control_names.size())
        throw Failure(EINVAL, "{} is not a control; use an LCDFB_CONTROL_ constant",
                      static_cast<int>(control));
    return control_names.at(control);
}

unsigned bits_of_controls(const std::vector<std::string>& names)
{
    unsigned bits = 0;
    for (std::size_t i = 0; i < control_names.size(); ++i) {
        if (std::ranges::count(names, control_names[i]) != 0)
            bits |= 1U << i;
    }
    return bits;
}

Splash splash_of(lcdfb_splash when)
{
    if (when != LCDFB_SPLASH_START && when != LCDFB_SPLASH_STOP)
        throw Failure(EINVAL, "{} is not a time for a splash; use an LCDFB_SPLASH_ constant",
                      static_cast<int>(when));
    return when == LCDFB_SPLASH_START ? Splash::start : Splash::stop;
}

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

int lcdfb_panel_get_cell_height(const lcdfb_panel* panel)
{
    return guarded([&] { return core_of(panel).info().cell_height; });
}

int lcdfb_panel_get_scroll_step(const lcdfb_panel* panel)
{
    return guarded([&] { return core_of(panel).info().scroll_step; });
}

const lcdfb_info* lcdfb_panel_get_info(lcdfb_panel* panel)
{
    return guarded([&] {
        const PanelInfo& info = checked(panel).described = core_of(panel).info();
        panel->info = {.module = info.module.c_str(),
                       .controller = info.controller.c_str(),
                       .interface = info.interface.c_str(),
                       .dither = info.dither.c_str(),
                       .fb_format = info.framebuffer_format.c_str(),
                       .framebuffer = info.framebuffer.c_str(),
                       .simulated = info.simulated ? 1 : 0};
        return &panel->info;
    });
}

int lcdfb_panel_get_contrast(lcdfb_panel* panel)
{
    return lcdfb_panel_get_control(panel, LCDFB_CONTROL_CONTRAST);
}

int lcdfb_panel_set_contrast(lcdfb_panel* panel, int percent)
{
    return lcdfb_panel_set_control(panel, LCDFB_CONTROL_CONTRAST, percent);
}

int lcdfb_panel_get_backlight(lcdfb_panel* panel)
{
    return lcdfb_panel_get_control(panel, LCDFB_CONTROL_BACKLIGHT);
}

int lcdfb_panel_set_backlight(lcdfb_panel* panel, int percent)
{
    return lcdfb_panel_set_control(panel, LCDFB_CONTROL_BACKLIGHT, percent);
}

int lcdfb_panel_get_power(lcdfb_panel* panel)
{
    return lcdfb_panel_get_control(panel, LCDFB_CONTROL_POWER);
}

int lcdfb_panel_set_power(lcdfb_panel* panel, int on)
{
    return lcdfb_panel_set_control(panel, LCDFB_CONTROL_POWER, on);
}

int lcdfb_panel_get_invert(lcdfb_panel* panel)
{
    return lcdfb_panel_get_control(panel, LCDFB_CONTROL_INVERT);
}

int lcdfb_panel_set_invert(lcdfb_panel* panel, int on)
{
    return lcdfb_panel_set_control(panel, LCDFB_CONTROL_INVERT, on);
}

int lcdfb_panel_get_control(lcdfb_panel* panel, lcdfb_control control)
{
    return guarded([&] { return core_of(panel).control(name_of_control(control)); });
}

int lcdfb_panel_set_control(lcdfb_panel* panel, lcdfb_control control, int value)
{
    return guarded([&] { core_of(panel).set_controls({{name_of_control(control), value}}); });
}

int lcdfb_panel_hold(lcdfb_panel* panel, lcdfb_control control, int value)
{
    return guarded([&] { core_of(panel).hold(name_of_control(control), value); });
}

int lcdfb_panel_release(lcdfb_panel* panel, lcdfb_control control)
{
    return guarded([&] { core_of(panel).release(name_of_control(control)); });
}

int lcdfb_panel_wake(lcdfb_panel* panel)
{
    return guarded([&] { core_of(panel).wake(); });
}

int lcdfb_panel_reinit(lcdfb_panel* panel)
{
    return guarded([&] { core_of(panel).reinit(); });
}

int lcdfb_panel_store_splash(lcdfb_panel* panel, lcdfb_splash when)
{
    return guarded([&] { core_of(panel).set_splash(splash_of(when), false); });
}

int lcdfb_panel_clear_splash(lcdfb_panel* panel, lcdfb_splash when)
{
    return guarded([&] { core_of(panel).set_splash(splash_of(when), true); });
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
        panel->dark = status.dark.value_or("");
        panel->status = {.state = state_named(status.state),
                         .error = status.error ? panel->error.c_str() : nullptr,
                         .held = bits_of_controls(status.held),
                         .idle = status.idle ? 1 : 0,
                         .surfaces = status.surfaces,
                         .voltage = status.voltage.value_or(0),
                         .violations = status.violations.value_or(0),
                         .dark = status.dark ? panel->dark.c_str() : nullptr};
        return &panel->status;
    });
}

const lcdfb_stats* lcdfb_panel_get_stats(lcdfb_panel* panel)
{
    return guarded([&] {
        const Stats stats = core_of(panel).stats();
        panel->stats = {stats.frames,       stats.drops,  stats.scrolls, stats.wire_bytes,
                        stats.kernel_calls, stats.errors, stats.repairs};
        return &panel->stats;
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

int lcdfb_panel_read_key(lcdfb_panel* panel, const char** key, int timeout_ms)
{
    return guarded([&] {
        Panel& core = core_of(panel);
        if (key == nullptr)
            throw Failure(EINVAL, "the place for the key is NULL; give the address of a pointer");
        const std::optional<std::string> next = core.keys().wait(deadline_after(timeout_ms));
        panel->key = next.value_or("");
        *key = next ? panel->key.c_str() : nullptr;
        return next ? 1 : 0;
    });
}

int lcdfb_panel_get_key_fd(lcdfb_panel* panel)
{
    return guarded([&] { return core_of(panel).keys().fd(); });
}

int lcdfb_panel_press_key(lcdfb_panel* panel, const char* key)
{
    return guarded([&] {
        const Panel& core = core_of(panel);
        if (key == nullptr)
            throw Failure(EINVAL, "the key is NULL; give a name such as \"enter\"");
        core.press(key);
    });
}
