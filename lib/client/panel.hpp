#pragma once

#include "client/key_listener.hpp"
#include "client/watcher.hpp"
#include "pixel/image.hpp"

#include <nlohmann/json_fwd.hpp>

#include <map>
#include <vector>

namespace lcdfb::proxy {

class Client;

/// What ListPanels says of a panel.
struct PanelInfo {
    std::string module;
    std::string controller;
    std::string interface;
    int width = 0;
    int height = 0;
    int levels = 0;
    std::uint8_t paper = pixel::white; ///< The glass at rest: black on an OLED.
    int columns = 0;                   ///< Zero on a graphic panel.
    int rows = 0;
    int cell_height = 0; ///< The rows of dots that the glass has for a cell.
    int scroll_step = 1; ///< The rows of dots that the chip's scroll moves by.
    std::string framebuffer;
    std::string framebuffer_format;
    std::string dither;
    bool simulated = false;

    bool operator==(const PanelInfo&) const = default;

    bool has_cells() const { return columns > 0; }
    /// In cells if it has them, and else in dots.
    pixel::Rect bounds() const
    {
        return has_cells() ? pixel::Rect{0, 0, columns, rows} : pixel::Rect{0, 0, width, height};
    }
};

/// By the daemon's names. A switch is 0 or 1.
using Controls = std::map<std::string, int, std::less<>>;

inline bool is_switch(std::string_view control)
{
    return control == "power" || control == "invert";
}

struct Status {
    std::string name;
    std::string state;
    std::optional<std::string> error;
    Controls controls;               ///< Those that the panel has.
    std::vector<std::string> held;   ///< Those that a hold sets now.
    bool idle = false;               ///< Dark, because of `idle_off`.
    std::optional<std::string> dark; ///< Why it is dark, if it is.
    std::optional<double> voltage;
    int surfaces = 0;
    std::optional<std::uint64_t> violations;

    std::optional<int> control(std::string_view control_name) const;
};

/// As GetStats counts them.
struct Stats {
    std::uint64_t frames = 0;
    std::uint64_t drops = 0;
    std::uint64_t scrolls = 0;
    std::uint64_t wire_bytes = 0;
    std::uint64_t kernel_calls = 0;
    std::uint64_t errors = 0;
    std::uint64_t repairs = 0;
};

/// In the orientation of the glass.
struct Screenshot {
    pixel::Image gray;
    std::vector<std::string> text; ///< The rows of a character panel.
};

/// From the top left cell at (0, 0).
struct Cursor {
    int column = 0;
    int row = 0;
    bool blink = false;

    bool operator==(const Cursor&) const = default;
};

enum class Splash { start, stop };

/// Changes return before they are on the glass; wait() waits for all of them.
class Panel {
public:
    Panel(Client& client, std::string name) : client_(client), name_(std::move(name)) {}

    Client& client() const { return client_; }
    const std::string& name() const { return name_; }
    /// As of the last listing or reconnection.
    const PanelInfo& info() const { return info_; }

    Status status() const;
    Stats stats() const;
    Screenshot screenshot() const;

    /// Throws if the panel lacks the control.
    int control(std::string_view name) const;
    /// Sets all of these controls, or none.
    void set_controls(const Controls& controls);
    /// Sets a control to the value in force plus `step`, within its range.
    void step_control(const std::string& control, int step);
    /// A value that lasts only as long as this client, and is not saved. It returns after a
    /// reconnection, unless a watcher has seen somebody set the control meanwhile.
    void hold(const std::string& control, int value);
    /// Likewise, at the value in force plus `step`.
    void hold_step(const std::string& control, int step);
    /// Succeeds even if the daemon is away.
    void release(const std::string& control);
    /// Lights a panel that has gone dark by itself.
    void wake();
    /// Empty hides it.
    void set_cursor(const std::optional<Cursor>& cursor);
    void reinit();
    /// `fault` is one of the protocol's names. Throws unless the panel is simulated.
    void simulate_fault(std::string_view fault) const;

    /// Listens from the first call on.
    KeyListener& keys();
    void press(std::string_view key) const;

    /// Stores the bottom layer, or removes what is stored. Returns once that is on disk.
    void set_splash(Splash when, bool clear) const;

    /// Waits for as long as the daemon answers. Throws if the panel fails, and once for a change of
    /// controls that failed.
    void wait();
    /// Likewise, but false if the time passes first.
    bool wait_for(std::chrono::milliseconds timeout);
    /// Opens a second connection on first use.
    Watcher& watcher();

private:
    friend class Client;
    friend class Surface;

    struct Hold {
        int value = 0;
        std::int64_t since = 0;
        std::optional<std::int64_t> frame; ///< Empty while it is not back after a reconnection.
    };

    void change(std::string_view method, const nlohmann::json& parameters);
    /// For a change that has to happen even if the daemon is slow, and is moot if it has gone.
    void undo(std::string_view method, const nlohmann::json& parameters,
              const std::string& control = {});
    /// Calls SetControls or HoldControls, and returns the reply with the new value in `controls`.
    nlohmann::json send_step(std::string_view method, const std::string& name, int step);
    void send_hold(const std::string& control, int value, std::optional<std::int64_t> since);
    void forget_ended_holds(const Progress& progress);
    void confirm_controls();
    void wait_for_frame(std::int64_t frame) const;
    Watcher& start_watching();
    void stop_watching();
    void forget_connection();
    void restore();

    Client& client_;
    std::string name_;
    PanelInfo info_;
    std::int64_t last_frame_ = 0; ///< Of the last change that was not to a control.
    /// For each control, the frame of its last change that no wait has confirmed.
    std::map<std::string, std::int64_t> control_frames_;
    std::map<std::string, Hold> holds_;
    bool is_known_ = true; ///< Whether the daemon of this connection has listed it.
    bool is_watch_confirmed_ = false;
    std::optional<Watcher> watcher_;
    std::optional<KeyListener> keys_;
};

} // namespace lcdfb::proxy
