#include "service/panels.hpp"

#include "base/log.hpp"
#include "base/names.hpp"
#include "display/frame.hpp"
#include "service/describe.hpp"
#include "varlink/failure.hpp"

#include <algorithm>

namespace lcdfb::service {
namespace {

const config::Panel* successor_of(const Panel& panel, const std::vector<config::Panel>& wanted)
{
    const auto found = std::find_if(wanted.begin(), wanted.end(), [&](const config::Panel& config) {
        return config.name == panel.name();
    });
    return found == wanted.end() ? nullptr : &*found;
}

bool has_same_size(const panel::Geometry& a, const panel::Geometry& b)
{
    return a.width == b.width && a.height == b.height && a.columns == b.columns;
}

} // namespace

Panels::Panels(Facilities facilities, std::string config_path)
    : facilities_(std::move(facilities)), config_path_(std::move(config_path))
{
}

Panels::~Panels()
{
    stop();
}

void Panels::configure(const std::vector<config::Panel>& wanted)
{
    const Backgrounds backgrounds = retire_all_but(wanted);

    for (auto config = wanted.begin(); config != wanted.end(); ++config) {
        const auto place = panels_.begin() + (config - wanted.begin());
        const auto running = std::find_if(
            place, panels_.end(), [&](const auto& panel) { return panel->name() == config->name; });
        if (running != panels_.end()) {
            std::iter_swap(place, running);
            continue;
        }
        const auto background = backgrounds.find(config->name);
        const bool inherits = background != backgrounds.end();
        panels_.insert(place, std::make_shared<Panel>(*config, facilities_,
                                                      inherits ? &background->second : nullptr));
        log::info("panel {}: {} on {}{}", config->name, config->module, config->interface,
                  facilities_.simulated ? ", simulated" : "");
    }
    if (panels_.empty())
        log::warning("{}", none_configured());
}

/// On return they have released their devices, which a new panel may want.
Panels::Backgrounds Panels::retire_all_but(const std::vector<config::Panel>& wanted)
{
    Backgrounds backgrounds;
    std::vector<std::shared_ptr<Panel>> retiring;
    for (const std::shared_ptr<Panel>& panel : std::exchange(panels_, {})) {
        const config::Panel* next = successor_of(*panel, wanted);
        if (next != nullptr && *next == panel->config()) {
            panels_.push_back(panel);
            continue;
        }
        panel->request_stop();
        panel->dismiss_followers();
        retiring.push_back(panel);

        const bool fits =
            next != nullptr && has_same_size(panel->geometry(), panel::geometry_of(*next));
        if (fits)
            backgrounds[panel->name()] = panel->scene().background();
        if (!fits || next->fb_format != panel->config().fb_format)
            panel->framebuffer().remove_file();
    }
    return backgrounds;
}

void Panels::stop()
{
    for (const std::shared_ptr<Panel>& panel : panels_) {
        panel->request_stop();
        panel->framebuffer().remove_file();
    }
    panels_.clear();
}

const std::shared_ptr<Panel>& Panels::named(std::string_view name) const
{
    const std::string wanted = lower_case(name);
    for (const std::shared_ptr<Panel>& panel : panels_) {
        if (panel->name() == wanted)
            return panel;
    }
    if (panels_.empty())
        throw varlink::Failure(varlink::no_such_panel, "{}", none_configured());
    const std::string quoted = varlink::quote(name);
    throw varlink::Failure(varlink::no_such_panel, "there is no panel '{}'; {}", quoted,
                           suggest(quoted, names()));
}

const std::shared_ptr<Panel>& Panels::only() const
{
    if (panels_.empty())
        throw varlink::Failure(varlink::no_such_panel, "{}", none_configured());
    if (panels_.size() > 1)
        throw varlink::Failure(varlink::no_such_panel,
                               "there are {} panels; name one (-p for lcdfbctl): {}",
                               panels_.size(), list_choices(names()));
    return panels_.front();
}

std::string Panels::summary() const
{
    std::string line;
    for (const std::shared_ptr<Panel>& panel : panels_) {
        const panel::Status status = panel->worker().status();
        line +=
            fmt::format("{}{} {}", line.empty() ? "" : ", ", panel->name(), name_of(status.state));
        if (status.state == panel::State::failed)
            line += fmt::format(" ({})", status.error);
    }
    return line.empty() ? none_configured() : line;
}

Duration Panels::longest_job() const
{
    Duration longest{};
    for (const std::shared_ptr<Panel>& panel : panels_)
        longest = std::max(longest, panel->worker().busy_for());
    return longest;
}

std::vector<std::string> Panels::names() const
{
    std::vector<std::string> names;
    names.reserve(panels_.size());
    for (const std::shared_ptr<Panel>& panel : panels_)
        names.push_back(panel->name());
    return names;
}

std::string Panels::none_configured() const
{
    return fmt::format("no panel is configured; add a [panel.NAME] to {}, then run `sudo systemctl "
                       "reload lcdfbd`",
                       config_path_);
}

} // namespace lcdfb::service
