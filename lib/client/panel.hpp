#pragma once

#include "client/key_listener.hpp"
#include "client/watcher.hpp"
#include "pixel/image.hpp"

#include <nlohmann/json_fwd.hpp>

#include <map>
#include <vector>

namespace lcdfb::proxy {

class Client;

/// A panel's fixed properties, as ListPanels reports them.
struct PanelInfo {
    std::string module;
    std::string controller;
    std::string interface;
    int width = 0;
    int height = 0;
    int levels = 0;
    std::uint8_t paper = pixel::white; ///< The colour at rest, which is black on an OLED.
    int columns = 0;                   ///< Zero on a graphic panel.
    int rows = 0;
    int cell_height = 0; ///< How many rows of dots the glass has for each cell.
    int scroll_step = 1; ///< The chip scrolls by multiples of this many rows of dots.
    std::string framebuffer;
    std::string framebuffer_format;
    std::string dither;
    bool simulated = false;

    bool operator==(const PanelInfo&) const = default;

    bool has_cells() const { return columns > 0; }
    /// Returns the whole panel, in cells on a character panel and in dots on a graphic panel.
    pixel::Rect bounds() const
    {
        return has_cells() ? pixel::Rect{0, 0, columns, rows} : pixel::Rect{0, 0, width, height};
    }
};

/// The values of controls, by the names that the protocol uses. A switch is 0 or 1.
using Controls = std::map<std::string, int, std::less<>>;

inline bool is_switch(std::string_view control)
{
    return control == "power" || control == "invert";
}

/// A panel's present state, as GetStatus reports it.
struct Status {
    std::string name;
    std::string state;
    std::optional<std::string> error;
    Controls controls;               ///< Only the controls that the panel has.
    std::vector<std::string> held;   ///< The controls that are being held.
    bool idle = false;               ///< Whether `idle_off` has darkened the panel.
    std::optional<std::string> dark; ///< Why the panel is dark. Empty while it is lit.
    std::optional<double> voltage;
    int surfaces = 0;
    std::optional<std::uint64_t> violations;

    std::optional<int> control(std::string_view control_name) const;
};

/// A panel's counters, as GetStats reports them.
struct Stats {
    std::uint64_t frames = 0;
    std::uint64_t drops = 0;
    std::uint64_t scrolls = 0;
    std::uint64_t wire_bytes = 0;
    std::uint64_t kernel_calls = 0;
    std::uint64_t errors = 0;
    std::uint64_t repairs = 0;
};

/// A picture of what a panel shows, in the orientation of the glass.
struct Screenshot {
    pixel::Image gray;
    std::vector<std::string> text; ///< The rows of a character panel.
};

/// A character panel's cursor. The top left cell is (0, 0).
struct Cursor {
    int column = 0;
    int row = 0;
    bool blink = false;

    bool operator==(const Cursor&) const = default;
};

enum class Splash { start, stop };

/// Represents one of the daemon's panels in a client. It sends the calls for that panel, and
/// remembers the client's holds so that they can be made again after a reconnection.
///
/// A call that changes the panel returns before the change is on the glass. wait() waits for all
/// the changes made so far.
class Panel {
public:
    Panel(Client& client, std::string name) : client_(client), name_(std::move(name)) {}

    Client& client() const { return client_; }
    const std::string& name() const { return name_; }
    /// The result dates from the last time that the client listed the panels or reconnected.
    const PanelInfo& info() const { return info_; }

    Status status() const;
    Stats stats() const;
    Screenshot screenshot() const;

    /// Throws if the panel lacks the control.
    int control(std::string_view name) const;
    /// Sets all of these controls, or none.
    void set_controls(const Controls& controls);
    /// Adds `step` to a control's present value, and keeps the result within the control's range.
    void step_control(const std::string& control, int step);
    /// Sets a control for only as long as this client lasts. The value is not saved. The hold is
    /// made again after a reconnection, unless the watcher has seen somebody set the control
    /// meanwhile.
    void hold(const std::string& control, int value);
    /// Like hold(), but holds the control at its present value plus `step`.
    void hold_step(const std::string& control, int step);
    /// Ends the hold of a control. This succeeds even if the daemon has gone.
    void release(const std::string& control);
    /// Lights a panel that has gone dark by itself.
    void wake();
    /// An empty `cursor` hides the cursor.
    void set_cursor(const std::optional<Cursor>& cursor);
    void reinit();
    /// `fault` is one of the protocol's names. Throws unless the panel is simulated.
    void simulate_fault(std::string_view fault) const;

    /// The first call starts listening for keys.
    KeyListener& keys();
    void press(std::string_view key) const;

    /// Stores the bottom layer as a splash picture. With `clear`, it removes the stored picture
    /// instead. Returns once the change is on disk.
    void set_splash(Splash when, bool clear) const;

    /// Waits until all changes are on the glass. There is no time limit as long as the daemon still
    /// answers. Throws if the panel fails. A failed change of a control throws only once.
    void wait();
    /// Like wait(), but returns false if the timeout passes first.
    bool wait_for(std::chrono::milliseconds timeout);
    /// Opens a second connection on first use.
    Watcher& watcher();

private:
    friend class Client;
    friend class Surface;

    struct Hold {
        int value = 0;
        std::int64_t since = 0;
        std::optional<std::int64_t> frame; ///< Empty from a disconnection until the hold is remade.
    };

    void change(std::string_view method, const nlohmann::json& parameters);
    /// Sends a call that releases a hold or destroys a surface, and never throws. A slow daemon
    /// still gets the call. A daemon that has gone does not need it.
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
    std::int64_t last_frame_ = 0; ///< The frame of the last change, not counting controls.
    /// For each control, the frame of its last change that no wait has confirmed.
    std::map<std::string, std::int64_t> control_frames_;
    std::map<std::string, Hold> holds_;
    bool is_known_ = true; ///< Whether the daemon has listed the panel on this connection.
    bool is_watch_confirmed_ = false;
    std::optional<Watcher> watcher_;
    std::optional<KeyListener> keys_;
};

} // namespace lcdfb::proxy
