#pragma once

#include "panel/panel.hpp"

#include <memory>
#include <vector>

namespace lcdfb::panel {

/// Owns the configured panels, in the configuration's order. Other code keeps only weak pointers to
/// them, because a reload may end any panel.
class Panels {
public:
    Panels(Context context, std::string config_path);

    /// Gives a new worker to each panel whose configuration has changed. If a panel cannot be set
    /// up, this starts the other panels and then throws.
    void configure(const std::vector<config::PanelConfig>& wanted);
    /// See Scene::keep_layers().
    void keep_layers();
    /// Returns whether a client may still draw a last picture. That is so if a panel still has a
    /// surface, and its `on_exit` is "keep".
    bool may_get_goodbye() const;
    /// Begins to stop all panels in parallel. The destructor waits until they have stopped.
    void shut_down();

    const std::vector<std::shared_ptr<ServedPanel>>& all() const { return panels_; }
    /// Returns null if no panel has that name.
    std::shared_ptr<ServedPanel> find(std::string_view name) const;
    std::vector<std::string> names() const;
    /// What to tell the user while there is no panel.
    std::string none_configured() const;

    /// Returns the state of all panels, as one line for a person to read.
    std::string summary() const;
    Duration longest_job() const;

private:
    void stop_changed(const std::vector<config::PanelConfig>& wanted);
    void on_progress();

    Context context_;
    std::string config_path_;
    event::Waker progress_;
    state::Splashes splashes_;
    OldFiles old_files_;
    Workers workers_;
    std::vector<std::shared_ptr<ServedPanel>> panels_;
    /// The last frame number of each panel that was stopped. If a panel is removed and later added
    /// again, its frame numbers continue from there.
    std::map<std::string, worker::FrameNumber> last_frames_;
};

} // namespace lcdfb::panel
