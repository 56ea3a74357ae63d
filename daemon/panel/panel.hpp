#pragma once

#include "panel/blanking.hpp"
#include "panel/framebuffer.hpp"
#include "panel/holds.hpp"
#include "panel/runtime_files.hpp"
#include "panel/workers.hpp"
#include "state/saved_state.hpp"
#include "state/splashes.hpp"

#include <optional>
#include <set>
#include <span>

namespace lcdfb::panel {

/// The services and settings that all panels share.
struct Context {
    event::Loop& loop;
    worker::Hardware& hardware;
    state::SavedState& saved_state;
    FolderWatch& folder_watch;
    std::string runtime_dir;
    std::string state_dir;
    bool simulated = false;
    event::Callback on_state_change;
};

/// A client's call that is answered later, such as Wait or Watch. The panel passes each new status
/// to the call.
class PendingCall : public Interface {
public:
    /// Called whenever the status may have changed. Returns false once the call has had its last
    /// reply.
    virtual bool on_status(const worker::Status& status) = 0;
    /// Called when the panel is removed, or when its size or format changes.
    virtual void on_panel_retired(const std::string& name) = 0;
};

/// Receives the keys that are pressed on a panel, for a client that has called WatchKeys.
class KeyListener : public Interface {
public:
    virtual void on_key(std::string_view key) = 0;
    virtual void on_panel_removed(const std::string& name) = 0;
};

/// One panel as the event loop sees it. It owns the panel's scene, framebuffer file, controls,
/// holds and worker. It lasts as long as the configuration has a panel of this name. A reload that
/// changes the panel's settings replaces the worker.
class ServedPanel {
public:
    /// Frame numbers continue from `last_frame`.
    ServedPanel(config::PanelConfig config, const Context& context, Workers& workers,
                state::Splashes& splashes, OldFiles& old_files, worker::FrameNumber last_frame);
    ServedPanel(const ServedPanel&) = delete;
    ServedPanel& operator=(const ServedPanel&) = delete;
    ~ServedPanel();

    /// A reload calls these two in turn. Nothing else may be called between them.
    void stop_worker();
    void reconfigure(const config::PanelConfig& config);
    bool has_worker() const { return worker_ != nullptr; }
    /// Stops the worker, and leaves the runtime files and their picture for the next daemon.
    void shut_down();

    const config::PanelConfig& config() const { return config_; }
    const std::string& name() const { return config_.name; }
    const display::Geometry& geometry() const { return geometry_; }
    /// Returns the controls as they were set, without the holds.
    const worker::Controls& controls() const { return controls_; }
    /// Returns the controls that apply now, which include the held values.
    worker::Controls present_controls() const;
    /// Returns nothing while the panel is lit. `status` is the worker's status.
    std::optional<Dark> why_dark(const worker::Status& status) const;
    const Holds& holds() const { return holds_; }
    const Framebuffer& framebuffer() const { return *framebuffer_; }
    const worker::Worker& worker() const { return *worker_; }
    event::Loop& loop() const { return context_.loop; }
    bool simulated() const { return context_.simulated; }
    /// Returns the worker's status. Its counters include those of the panel's earlier workers.
    worker::Status status() const;

    /// Call redraw() after changing the scene.
    Scene& scene() { return *scene_; }
    worker::FrameNumber redraw();
    worker::FrameNumber set_background(const Buffer& buffer, int x, int y, Rest rest);
    /// `controls` must have passed check_drive(). All holds of the controls listed in `given` end.
    worker::FrameNumber set_controls(const worker::Controls& controls,
                                     std::span<const Control> given = {});
    /// Holds each control listed in `given` at its value in `values`. Held values are never saved.
    worker::FrameNumber hold(Holds::Holder holder, const worker::Controls& values,
                             std::span<const Control> given, std::uint64_t since);
    worker::FrameNumber release(Holds::Holder holder, std::span<const Control> controls);
    /// Lights a panel that has gone dark by itself, and restarts the timers that darken it.
    worker::FrameNumber wake();
    worker::FrameNumber reinit();
    /// These two are for a simulated panel. An unplugged panel stays unplugged after a reload.
    void set_plugged(bool plugged);
    void brown_out() { worker_->brown_out(); }
    /// Stores the bottom layer as a splash picture. With `clear`, it removes the stored picture
    /// instead.
    std::shared_future<void> save_splash(state::Splash when, bool clear);

    /// Returns the first frame of the present scene. Older surfaces and frame numbers are not
    /// valid.
    worker::FrameNumber first_frame() const { return first_frame_; }
    worker::FrameNumber newest_frame() const { return newest_frame_; }

    int surface_count() const { return surface_count_; }
    void count_surfaces(int change) { surface_count_ += change; }

    /// Gives the call the present status, and then each new status until the call is answered.
    void add_call(PendingCall& call);
    void remove_call(PendingCall& call) { pending_calls_.erase(&call); }
    void dismiss_calls();
    /// Passes the status on to the pending calls, and the keys to the listeners.
    void on_progress();

    /// Wakes the panel, and gives the key to every listener. If the panel had gone dark by itself,
    /// the key only wakes it.
    void press(std::string_view key);
    void add_listener(KeyListener& listener) { listeners_.insert(&listener); }
    void remove_listener(KeyListener& listener) { listeners_.erase(&listener); }
    void dismiss_listeners();

private:
    void retire_worker(std::optional<display::Frame> last_picture);
    void create_scene();
    void open_framebuffer(const Handover& before);
    void start_worker();
    worker::FrameNumber apply_controls();
    void update_calls(const worker::Status& now);

    config::PanelConfig config_;
    const Context& context_;
    Workers& workers_;
    state::Splashes& splashes_;
    OldFiles& old_files_;
    const RuntimeFiles files_;
    display::Geometry geometry_;
    worker::Controls controls_;
    Holds holds_;
    std::unique_ptr<Blanking> blanking_;
    worker::FrameNumber woken_at_ = 0;
    worker::FrameNumber first_frame_ = 0;
    worker::FrameNumber newest_frame_;
    worker::State state_ = worker::State::starting;
    worker::Stats earlier_stats_;
    int surface_count_ = 0;
    bool plugged_ = true;
    std::set<PendingCall*> pending_calls_;
    std::set<KeyListener*> listeners_;

    std::optional<Scene> scene_;
    std::unique_ptr<Framebuffer> framebuffer_;
    std::unique_ptr<worker::Worker> worker_;
};

} // namespace lcdfb::panel
