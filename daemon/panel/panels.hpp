#pragma once

#include "panel/panel.hpp"

#include <memory>
#include <vector>

namespace lcdfb::panel {

/// The configured panels, in the configuration's order. Others hold them only weakly, since a
/// reload may end any of them.
class Panels {
public:
    Panels(Context context, std::string config_path);

    /// Gives a new worker to each panel whose configuration has changed. If one cannot even be set
    /// up, it throws after starting the rest.
    void configure(const std::vector<config::PanelConfig>& wanted);
    /// See Scene::keep_layers().
    void keep_layers();
    /// Whether a panel that is to keep its picture still has a client with a surface.
    bool may_get_goodbye() const;
    /// Begins to stop them all, side by side. The destructor waits for that.
    void shut_down();

    const std::vector<std::shared_ptr<ServedPanel>>& all() const { return panels_; }
    /// Null if there is none of that name.
    std::shared_ptr<ServedPanel> find(std::string_view name) const;
    std::vector<std::string> names() const;
    /// What to tell the user while there is no panel.
    std::string none_configured() const;

    /// One line for a person.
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
    /// A name that is removed and comes back must not repeat frame numbers.
    std::map<std::string, worker::FrameNumber> last_frames_;
};

} // namespace lcdfb::panel
