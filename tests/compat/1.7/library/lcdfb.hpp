// liblcdfb for C++17. Each method calls the function with the matching name in <lcdfb.h>, which
// documents it. A failure throws Error. The objects free their resources, and can be destroyed in
// any order. get() returns an object's handle for the C functions.
#ifndef LCDFB_HPP
#define LCDFB_HPP

#include <lcdfb.h>

#include <array>
#include <cerrno>
#include <chrono>
#include <climits>
#include <cstddef>
#include <cstdint>
#include <memory>
#include <optional>
#include <stdexcept>
#include <string>
#include <system_error>
#include <utility>
#include <vector>

namespace lcdfb::client {

using Rect = lcdfb_rect;

enum class Format {
    gray8 = LCDFB_FORMAT_GRAY8,
    mono1 = LCDFB_FORMAT_MONO1,
    rgb565 = LCDFB_FORMAT_RGB565,
    xrgb8888 = LCDFB_FORMAT_XRGB8888,
    text = LCDFB_FORMAT_TEXT,
};

enum class Fit {
    contain = LCDFB_FIT_CONTAIN,
    cover = LCDFB_FIT_COVER,
    stretch = LCDFB_FIT_STRETCH,
    none = LCDFB_FIT_NONE,
};

enum class Dither {
    automatic = LCDFB_DITHER_AUTO,
    diffusion = LCDFB_DITHER_DIFFUSION,
    none = LCDFB_DITHER_NONE,
    ordered = LCDFB_DITHER_ORDERED,
};

enum class Control {
    contrast = LCDFB_CONTROL_CONTRAST,
    backlight = LCDFB_CONTROL_BACKLIGHT,
    power = LCDFB_CONTROL_POWER,
    invert = LCDFB_CONTROL_INVERT,
    regulator_ratio = LCDFB_CONTROL_REGULATOR_RATIO,
    bias = LCDFB_CONTROL_BIAS,
};

enum class Splash {
    start = LCDFB_SPLASH_START,
    stop = LCDFB_SPLASH_STOP,
};

enum class State {
    starting = LCDFB_STATE_STARTING,
    running = LCDFB_STATE_RUNNING,
    failed = LCDFB_STATE_FAILED,
};

/// Whether a panel works. Panel::full_status() tells more.
struct Status {
    State state = State::starting;
    std::string error; ///< The last failure, even after recovery. Empty if there was none.
};

/// A picture of the glass, with one gray byte per dot.
struct Screenshot {
    int width = 0;
    int height = 0;
    std::vector<std::uint8_t> pixels;
    std::string text; ///< A character panel's rows, one per line. Empty on a graphic panel.
};

/// A call that fails throws an Error. what() returns the message, and code() the errno value.
class Error : public std::runtime_error {
public:
    Error(int code, const char* message) : std::runtime_error(message), code_(code) {}

    std::error_code code() const noexcept { return {code_, std::generic_category()}; }

private:
    int code_;
};

namespace detail {

[[noreturn]] inline void throw_last_error()
{
    const int code = errno;
    throw Error(code, lcdfb_last_error());
}

inline int check(int result)
{
    if (result < 0)
        throw_last_error();
    return result;
}

template <typename T>
T* check(T* result)
{
    if (result == nullptr)
        throw_last_error();
    return result;
}

/// Turns a negative duration into 0, because the C functions would wait for ever.
inline int to_ms(std::chrono::milliseconds time)
{
    return time.count() < 0 ? 0 : time.count() > INT_MAX ? INT_MAX : static_cast<int>(time.count());
}

} // namespace detail

/// A Panel is one display, from Client::find_panel(). Copies refer to the same display, and each
/// keeps the connection open.
class Panel {
public:
    std::string name() const { return lcdfb_panel_get_name(get()); }
    int width() const { return lcdfb_panel_get_width(get()); }
    int height() const { return lcdfb_panel_get_height(get()); }
    int levels() const { return lcdfb_panel_get_levels(get()); }
    int paper() const { return lcdfb_panel_get_paper(get()); }
    int columns() const { return lcdfb_panel_get_columns(get()); }
    int rows() const { return lcdfb_panel_get_rows(get()); }
    int cell_height() const { return lcdfb_panel_get_cell_height(get()); }
    int scroll_step() const { return lcdfb_panel_get_scroll_step(get()); }
    /// The strings in the result are valid until the next call of info().
    lcdfb_info info() const { return *detail::check(lcdfb_panel_get_info(get())); }

    int contrast() const { return detail::check(lcdfb_panel_get_contrast(get())); }
    int backlight() const { return detail::check(lcdfb_panel_get_backlight(get())); }
    void set_contrast(int percent) const
    {
        detail::check(lcdfb_panel_set_contrast(get(), percent));
    }
    void set_backlight(int percent) const
    {
        detail::check(lcdfb_panel_set_backlight(get(), percent));
    }

    bool power() const { return detail::check(lcdfb_panel_get_power(get())) != 0; }
    bool invert() const { return detail::check(lcdfb_panel_get_invert(get())) != 0; }
    void set_power(bool on) const { detail::check(lcdfb_panel_set_power(get(), on ? 1 : 0)); }
    void set_invert(bool on) const { detail::check(lcdfb_panel_set_invert(get(), on ? 1 : 0)); }

    int control(Control which) const
    {
        return detail::check(lcdfb_panel_get_control(get(), static_cast<lcdfb_control>(which)));
    }
    void set_control(Control which, int value) const
    {
        detail::check(lcdfb_panel_set_control(get(), static_cast<lcdfb_control>(which), value));
    }

    void wake() const { detail::check(lcdfb_panel_wake(get())); }
    void reinit() const { detail::check(lcdfb_panel_reinit(get())); }
    void store_splash(Splash when) const
    {
        detail::check(lcdfb_panel_store_splash(get(), static_cast<lcdfb_splash>(when)));
    }
    void clear_splash(Splash when) const
    {
        detail::check(lcdfb_panel_clear_splash(get(), static_cast<lcdfb_splash>(when)));
    }

    void show_cursor(int column, int row, bool blink = false) const
    {
        const lcdfb_cursor shape = blink ? LCDFB_CURSOR_BLINK : LCDFB_CURSOR_UNDERLINE;
        detail::check(lcdfb_panel_set_cursor(get(), shape, column, row));
    }
    void hide_cursor() const
    {
        detail::check(lcdfb_panel_set_cursor(get(), LCDFB_CURSOR_OFF, 0, 0));
    }

    Status status() const
    {
        const lcdfb_status& now = *detail::check(lcdfb_panel_get_status(get()));
        return {static_cast<State>(now.state), now.error != nullptr ? now.error : ""};
    }
    /// The strings in the result are valid until the next call of status() or full_status().
    lcdfb_status full_status() const { return *detail::check(lcdfb_panel_get_status(get())); }
    lcdfb_stats stats() const { return *detail::check(lcdfb_panel_get_stats(get())); }
    Screenshot screenshot() const
    {
        const lcdfb_screenshot& shot = *detail::check(lcdfb_panel_get_screenshot(get()));
        const std::ptrdiff_t size = static_cast<std::ptrdiff_t>(shot.width) * shot.height;
        return {shot.width,
                shot.height,
                {shot.pixels, shot.pixels + size},
                shot.text != nullptr ? shot.text : ""};
    }

    /// Waits until this client's changes are on the glass.
    void wait() const { detail::check(lcdfb_panel_wait(get(), -1)); }
    /// Returns false if the timeout passes first. A timeout of zero or less checks without waiting.
    bool wait_for(std::chrono::milliseconds timeout) const
    {
        return detail::check(lcdfb_panel_wait(get(), detail::to_ms(timeout))) == 1;
    }
    int fd() const { return detail::check(lcdfb_panel_get_fd(get())); }

    /// Waits for the next key, and returns its name, such as "up".
    std::string read_key() const
    {
        const char* key = nullptr;
        detail::check(lcdfb_panel_read_key(get(), &key, -1));
        return key;
    }
    /// Returns nothing if the timeout passes first. A timeout of zero or less does not wait.
    std::optional<std::string> read_key(std::chrono::milliseconds timeout) const
    {
        const char* key = nullptr;
        if (detail::check(lcdfb_panel_read_key(get(), &key, detail::to_ms(timeout))) == 0)
            return std::nullopt;
        return key;
    }
    int key_fd() const { return detail::check(lcdfb_panel_get_key_fd(get())); }
    void press(const std::string& key) const
    {
        detail::check(lcdfb_panel_press_key(get(), key.c_str()));
    }

    lcdfb_panel* get() const noexcept { return handle_.get(); }

private:
    friend class Client;
    Panel(const std::shared_ptr<lcdfb_client>& client, lcdfb_panel* panel) : handle_(client, panel)
    {
    }

    std::shared_ptr<lcdfb_panel> handle_;
};

/// A Hold sets a control until the Hold is destroyed. A client has only one hold for each control
/// of a panel, so do not keep two Hold objects for the same control.
class Hold {
public:
    // Delegating makes the destructor run if set() throws, which releases a hold that timed out.
    Hold(Panel panel, Control control, int value) : Hold(std::move(panel), control) { set(value); }
    Hold(const Hold&) = delete;
    Hold& operator=(const Hold&) = delete;
    ~Hold() { lcdfb_panel_release(panel_.get(), control_); }

    void set(int value) const { detail::check(lcdfb_panel_hold(panel_.get(), control_, value)); }

private:
    Hold(Panel panel, Control control)
        : panel_(std::move(panel)), control_(static_cast<lcdfb_control>(control))
    {
    }

    Panel panel_;
    lcdfb_control control_;
};

/// A Surface is a layer of pixels or characters that you draw in and then commit. It can be moved
/// but not copied, and it keeps the connection open. Destroying it removes it from the panel.
class Surface {
public:
    Surface(const Panel& panel, Format format) : Surface(panel, format, nullptr) {}
    Surface(const Panel& panel, Format format, const Rect& area) : Surface(panel, format, &area) {}

    int width() const { return lcdfb_surface_get_width(get()); }
    int height() const { return lcdfb_surface_get_height(get()); }
    std::size_t stride() const { return lcdfb_surface_get_stride(get()); }
    void* pixels() const { return lcdfb_surface_get_pixels(get()); }

    /// Returns the start of row `y`. Choose `Pixel` to match the format: std::uint16_t for rgb565,
    /// std::uint32_t for xrgb8888, and char32_t for text.
    template <typename Pixel = std::uint8_t>
    Pixel* row(int y) const
    {
        return reinterpret_cast<Pixel*>(static_cast<char*>(pixels()) +
                                        stride() * static_cast<std::size_t>(y));
    }

    void commit() const { detail::check(lcdfb_surface_commit(get(), nullptr)); }
    void commit(const Rect& damage) const { detail::check(lcdfb_surface_commit(get(), &damage)); }
    void hide() const { detail::check(lcdfb_surface_hide(get())); }
    void move(int x, int y) const { detail::check(lcdfb_surface_move(get(), x, y)); }
    void set_order(int order) const { detail::check(lcdfb_surface_set_order(get(), order)); }
    void set_lease(std::chrono::milliseconds lease) const
    {
        detail::check(lcdfb_surface_set_lease(get(), detail::to_ms(lease)));
    }
    void set_dither(Dither dither) const
    {
        detail::check(lcdfb_surface_set_dither(get(), static_cast<lcdfb_dither>(dither)));
    }
    bool is_covered() const { return detail::check(lcdfb_surface_is_covered(get(), nullptr)) == 1; }
    bool is_covered(const Rect& part) const
    {
        return detail::check(lcdfb_surface_is_covered(get(), &part)) == 1;
    }
    void define_glyph(char32_t character, const std::array<std::uint8_t, 8>& rows) const
    {
        detail::check(lcdfb_surface_define_glyph(get(), character, rows.data()));
    }
    void set_picture(const std::uint8_t* gray, int columns, int rows, Fit fit = Fit::contain,
                     Dither dither = Dither::automatic) const
    {
        detail::check(lcdfb_surface_set_picture(get(), gray, columns, rows,
                                                static_cast<lcdfb_fit>(fit),
                                                static_cast<lcdfb_dither>(dither)));
    }
    int set_text(const std::string& text) const
    {
        return detail::check(lcdfb_surface_set_text(get(), text.c_str()));
    }
    void copy_to_background() const { detail::check(lcdfb_surface_copy_to_background(get())); }
    void update_background() const { detail::check(lcdfb_surface_update_background(get())); }

    lcdfb_surface* get() const noexcept { return handle_.get(); }

private:
    struct Destroy {
        void operator()(lcdfb_surface* surface) const { lcdfb_surface_destroy(surface); }
        Panel keeps_connection;
    };

    Surface(const Panel& panel, Format format, const Rect* area)
        : handle_(detail::check(
                      lcdfb_surface_create(panel.get(), static_cast<lcdfb_format>(format), area)),
                  Destroy{panel})
    {
    }

    std::unique_ptr<lcdfb_surface, Destroy> handle_;
};

/// A Client is a connection to the daemon, which its copies share. The connection closes when the
/// last Client, Panel, Surface or Hold that uses it is destroyed.
class Client {
public:
    explicit Client(const char* runtime_dir = nullptr)
        : handle_(detail::check(lcdfb_client_open(runtime_dir)), lcdfb_client_close)
    {
    }

    Panel find_panel(const char* name = nullptr) const
    {
        return {handle_, detail::check(lcdfb_client_find_panel(get(), name))};
    }

    std::vector<Panel> list_panels() const
    {
        std::vector<Panel> panels;
        for (auto* at = detail::check(lcdfb_client_list_panels(get())); *at != nullptr; ++at)
            panels.push_back({handle_, *at});
        return panels;
    }

    void reconnect() const { detail::check(lcdfb_client_reconnect(get())); }
    int fd() const { return detail::check(lcdfb_client_get_fd(get())); }
    /// Reconnects if necessary. Returns false if the daemon is still away after `timeout`.
    bool dispatch(std::chrono::milliseconds timeout = {}) const
    {
        return detail::check(lcdfb_client_dispatch(get(), detail::to_ms(timeout))) == 1;
    }
    /// Sleeps, and reconnects if the daemon restarts. Returns false if a signal ended the sleep.
    bool sleep_for(std::chrono::milliseconds duration) const
    {
        const int result = lcdfb_client_sleep(get(), detail::to_ms(duration));
        if (result < 0 && errno != EINTR)
            detail::throw_last_error();
        return result == 0;
    }

    void set_timeout(std::chrono::milliseconds timeout) const
    {
        detail::check(lcdfb_client_set_timeout(get(), detail::to_ms(timeout)));
    }
    void set_interruptible(bool on) const
    {
        detail::check(lcdfb_client_set_interruptible(get(), on ? 1 : 0));
    }

    lcdfb_client* get() const noexcept { return handle_.get(); }

private:
    std::shared_ptr<lcdfb_client> handle_;
};

} // namespace lcdfb::client

#endif
