#include "panel/panels.hpp"

#include "base/log.hpp"

#include <algorithm>

namespace lcdfb::panel {
namespace {

const config::PanelConfig* config_of(const std::string& name,
                                     const std::vector<config::PanelConfig>& wanted)
{
    const auto found =
        std::find_if(wanted.begin(), wanted.end(),
                     [&](const config::PanelConfig& config) { return config.name == name; });
    return found == wanted.end() ? nullptr : &*found;
}

} // namespace

Panels::Panels(Context context, std::string config_path)
    : context_(std::move(context)), config_path_(std::move(config_path)),
      progress_(context_.loop, [this] { on_progress(); }),
      splashes_(context_.state_dir, config_path_, [this] { progress_.wake(); }),
      old_files_(context_.loop, context_.runtime_dir),
      workers_(context_.hardware, [this] { progress_.wake(); })
{
}

void Panels::configure(const std::vector<config::PanelConfig>& wanted)
{
    // Stop all changed panels before starting any, because a panel may take over another's devices.
    stop_changed(wanted);
    std::vector<std::shared_ptr<ServedPanel>> configured;
    std::string failure;
    for (const config::PanelConfig& config : wanted) {
        try {
            std::shared_ptr<ServedPanel> panel = find(config.name);
            if (!panel)
                panel = std::make_shared<ServedPanel>(config, context_, workers_, splashes_,
                                                      old_files_, last_frames_[config.name]);
            else if (!panel->has_worker())
                panel->reconfigure(config);
            configured.push_back(panel);
        } catch (const std::exception& error) {
            failure = fmt::format("panel {} cannot start: {}", config.name, error.what());
        }
    }
    for (const std::shared_ptr<ServedPanel>& panel :
         std::exchange(panels_, std::move(configured))) {
        if (panel->has_worker())
            continue;
        panel->dismiss_calls();
        panel->dismiss_listeners();
    }
    for (const std::string& name : RuntimeFiles::panels_in(context_.runtime_dir)) {
        if (config_of(name, wanted) == nullptr)
            RuntimeFiles(context_.runtime_dir, name).remove(old_files_);
    }
    progress_.wake();

    if (!failure.empty())
        throw Error("{}", failure);
    if (panels_.empty())
        log::warning("{}", none_configured());
}

void Panels::stop_changed(const std::vector<config::PanelConfig>& wanted)
{
    for (const std::shared_ptr<ServedPanel>& panel : panels_) {
        const config::PanelConfig* next = config_of(panel->name(), wanted);
        if (next == nullptr || *next != panel->config()) {
            panel->stop_worker();
            last_frames_[panel->name()] = panel->newest_frame();
        }
    }
}

void Panels::keep_layers()
{
    for (const std::shared_ptr<ServedPanel>& panel : panels_)
        panel->scene().keep_layers();
}

bool Panels::may_get_goodbye() const
{
    return std::any_of(
        panels_.begin(), panels_.end(), [](const std::shared_ptr<ServedPanel>& panel) {
            return panel->config().on_exit == config::OnExit::keep && panel->surface_count() > 0;
        });
}

void Panels::shut_down()
{
    for (const std::shared_ptr<ServedPanel>& panel : std::exchange(panels_, {}))
        panel->shut_down();
}

void Panels::on_progress()
{
    workers_.free_finished();
    for (const std::shared_ptr<ServedPanel>& panel : panels_)
        panel->on_progress();
}

std::shared_ptr<ServedPanel> Panels::find(std::string_view name) const
{
    for (const std::shared_ptr<ServedPanel>& panel : panels_) {
        if (panel->name() == name)
            return panel;
    }
    return nullptr;
}

std::string Panels::summary() const
{
    std::string line;
    for (const std::shared_ptr<ServedPanel>& panel : panels_) {
        const worker::Status status = panel->status();
        line +=
            fmt::format("{}{} {}", line.empty() ? "" : ", ", panel->name(), name_of(status.state));
        if (status.state == worker::State::failed)
            line += fmt::format(" ({})", status.error);
    }
    return line.empty() ? none_configured() : line;
}

Duration Panels::longest_job() const
{
    Duration longest = workers_.longest_job();
    for (const std::shared_ptr<ServedPanel>& panel : panels_)
        longest = std::max(longest, panel->worker().busy_for());
    return longest;
}

std::vector<std::string> Panels::names() const
{
    std::vector<std::string> names;
    names.reserve(panels_.size());
    for (const std::shared_ptr<ServedPanel>& panel : panels_)
        names.push_back(panel->name());
    return names;
}

std::string Panels::none_configured() const
{
    return fmt::format("no panel is configured; add a [panel.NAME] to {}, then run `sudo systemctl "
                       "reload lcdfbd`",
                       config_path_);
}

} // namespace lcdfb::panel
