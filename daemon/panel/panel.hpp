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

/// What all panels use.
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

/// A call that is answered later.
class PendingCall : public Interface {
public:
    /// Called whenever something has happened. False once the call is answered for good.
    virtual bool on_status(const worker::Status& status) = 0;
    /// The panel was removed, or its size or format changed.
    virtual void on_panel_retired(const std::string& name) = 0;
};

class KeyListener : public Interface {
public:
    virtual void on_key(std::string_view key) = 0;
    virtual void on_panel_removed(const std::string& name) = 0;
};

/// All that lasts as long as a panel's name. A reload replaces the worker behind it.
class ServedPanel {
public:
    /// Frame numbers go on from `last_frame`.
    ServedPanel(config::PanelConfig config, const Context& context, Workers& workers,
                state::Splashes& splashes, OldFiles& old_files, worker::FrameNumber last_frame);
    ServedPanel(const ServedPanel&) = delete;
    ServedPanel& operator=(const ServedPanel&) = delete;
    ~ServedPanel();

    /// A reload calls these two in turn. Nothing else may be called between them.
    void stop_worker();
    void reconfigure(const config::PanelConfig& config);
    bool has_worker() const { return worker_ != nullptr; }
    /// Stops, and leaves the files and their picture for the next daemon.
    void shut_down();

    const config::PanelConfig& config() const { return config_; }
    const std::string& name() const { return config_.name; }
    const display::Geometry& geometry() const { return geometry_; }
    /// As they were set, and as they are with the held values.
    const worker::Controls& controls() const { return controls_; }
    worker::Controls present_controls() const;
    /// Empty while the panel is lit. `status` is the worker's.
    std::optional<Dark> why_dark(const worker::Status& status) const;
    const Holds& holds() const { return holds_; }
    const Framebuffer& framebuffer() const { return *framebuffer_; }
    const worker::Worker& worker() const { return *worker_; }
    event::Loop& loop() const { return context_.loop; }
    bool simulated() const { return context_.simulated; }
    /// The worker's status, with the counts of those before it.
    worker::Status status() const;

    /// Call redraw() after changing it.
    Scene& scene() { return *scene_; }
    worker::FrameNumber redraw();
    worker::FrameNumber set_background(const Buffer& buffer, int x, int y, Rest rest);
    /// The controls must have passed check_drive(). All holds of those that are `given` end.
    worker::FrameNumber set_controls(const worker::Controls& controls,
                                     std::span<const Control> given = {});
    /// Holds those of `values` that are `given`. They are never saved.
    worker::FrameNumber hold(Holds::Holder holder, const worker::Controls& values,
                             std::span<const Control> given, std::uint64_t since);
    worker::FrameNumber release(Holds::Holder holder, std::span<const Control> controls);
    /// Lights a panel that has gone dark by itself, and starts the times until then anew.
    worker::FrameNumber wake();
    worker::FrameNumber reinit();
    /// These two are for a simulated panel. It stays unplugged over a reload.
    void set_plugged(bool plugged);
    void brown_out() { worker_->brown_out(); }
    /// Stores the bottom layer, or with `clear` removes the stored one.
    std::shared_future<void> save_splash(state::Splash when, bool clear);

    /// The first frame of the present scene. Surfaces and frames from before it are gone.
    worker::FrameNumber first_frame() const { return first_frame_; }
    worker::FrameNumber newest_frame() const { return newest_frame_; }

    int surface_count() const { return surface_count_; }
    void count_surfaces(int change) { surface_count_ += change; }

    /// Gives the call the status now, and again until it is answered.
    void add_call(PendingCall& call);
    void remove_call(PendingCall& call) { pending_calls_.erase(&call); }
    void dismiss_calls();
    /// Passes the status on to the pending calls, and the keys to the listeners.
    void on_progress();

    /// Wakes the panel. If it was lit, every listener gets the key.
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
