#include "client/client.hpp"

#include "client/failure.hpp"
#include "client/fields.hpp"
#include "protocol/connection.hpp"

#include <cerrno>
#include <cstdlib>

namespace lcdfb::proxy {

using protocol::Json;

Selection Selection::or_default(std::optional<std::string> name)
{
    const char* variable = std::getenv("LCDFB_PANEL");
    if (name || variable == nullptr || *variable == '\0')
        return {std::move(name)};
    return {variable, true};
}

Client::Client(std::string runtime_dir, Start start) : runtime_dir_(std::move(runtime_dir))
{
    if (start == Start::connected)
        reconnector_.connect();
}

Client::~Client() = default;

std::vector<Panel*> Client::panels(const Selection& selection)
{
    const Json reply = query("ListPanels", selection);
    std::vector<Panel*> found;
    for (const Json& description : reply.at("panels")) {
        const auto& name = description.at("name").get_ref<const std::string&>();
        Panel& panel = panels_.try_emplace(name, *this, name).first->second;
        panel.info_ = info_from(description);
        found.push_back(&panel);
    }
    return found;
}

Panel& Client::find_panel(std::optional<std::string> name)
{
    const std::vector<Panel*> found = panels(Selection::or_default(std::move(name)));
    if (found.size() == 1)
        return *found.front();
    if (found.empty())
        throw NoPanel();

    std::vector<std::string> names;
    names.reserve(found.size());
    for (const Panel* panel : found)
        names.push_back(panel->name());
    throw SeveralPanels(std::move(names));
}

std::vector<Status> Client::status(const Selection& selection)
{
    const Json reply = query("GetStatus", selection);
    std::vector<Status> all;
    for (const Json& each : reply.at("panels"))
        all.push_back(status_from(each));
    return all;
}

Json Client::query(std::string_view method, const Selection& selection)
{
    try {
        return call(method, selection.name ? Json{{"panel", *selection.name}} : Json::object())
            .parameters;
    } catch (const protocol::Refusal& refusal) {
        if (selection.from_environment && errno_of(refusal) == ENODEV)
            throw Failure(ENODEV, "LCDFB_PANEL: {}", refusal.what());
        throw;
    }
}

Surface& Client::create_surface(Panel& panel, pixel::Format format,
                                const std::optional<pixel::Rect>& area, int order)
{
    Surface& surface = surfaces_.emplace_back(panel, format, area, order);
    reconnector_.follow_panels();
    return surface;
}

void Client::destroy_surface(Surface& surface)
{
    surface.withdraw();
    surfaces_.remove_if([&](const Surface& other) { return &other == &surface; });
}

protocol::Reply Client::call(std::string_view method, const Json& parameters)
{
    try {
        return connection().call(method, parameters, patience_);
    } catch (const protocol::Refusal& refusal) {
        if (errno_of(refusal) == ECONNRESET)
            reconnector_.note_reset();
        throw;
    }
}

void Client::forget_connection()
{
    for (Surface& surface : surfaces_)
        surface.forget_connection();
    for (auto& [name, panel] : panels_)
        panel.forget_connection();
}

std::exception_ptr Client::restore()
{
    // One panel that has gone or changed must not keep the others dark.
    std::exception_ptr refusal;
    const auto despite_refusal = [&](const std::function<void()>& action) {
        try {
            action();
        } catch (const protocol::Refusal& error) {
            if (errno_of(error) == ECONNRESET)
                throw;
            refusal = std::current_exception();
        }
    };
    despite_refusal([&] {
        for (Panel* panel : panels())
            despite_refusal([&] { panel->restore(); });
    });
    for (auto& entry : panels_) {
        Panel& panel = entry.second;
        // If a panel with holds has gone, asking for its status gets a refusal that says so.
        if (!panel.is_known_ && !panel.holds_.empty())
            despite_refusal([&] { panel.status(); });
        if (panel.keys_)
            despite_refusal([&] { panel.keys_->restore(); });
    }
    for (Surface& surface : surfaces_)
        despite_refusal([&] { surface.restore(); });
    return refusal;
}

std::vector<Watcher*> Client::watchers()
{
    std::vector<Watcher*> all;
    for (auto& entry : panels_) {
        Panel& panel = entry.second;
        const auto is_on_it = [&](const Surface& surface) { return &surface.panel() == &panel; };
        if (panel.watcher_ || (panel.is_known_ &&
                               (!panel.holds_.empty() || std::ranges::any_of(surfaces_, is_on_it))))
            all.push_back(&panel.start_watching());
    }
    return all;
}

void Client::update_watchers()
{
    for (auto& [name, panel] : panels_) {
        try {
            if (panel.watcher_ && panel.is_known_)
                panel.watcher_->update();
        } catch (const protocol::Refusal& refusal) {
            // A reload removed the panel before the watch began. Report it like any other reload.
            throw Failure(ECONNRESET, "{}", refusal.what());
        }
    }
}

void Client::confirm_watches()
{
    for (auto& [name, panel] : panels_) {
        if (!panel.watcher_ || panel.watcher_->progress().state.empty() ||
            panel.is_watch_confirmed_)
            continue;
        const PanelInfo before = panel.info();
        panels();
        panel.is_watch_confirmed_ = true;
        if (panel.info() != before)
            throw Failure(ECONNRESET, "a reload replaced panel '{}'; connect again", name);
    }
}

void Client::stop_watching()
{
    for (auto& [name, panel] : panels_)
        panel.stop_watching();
}

} // namespace lcdfb::proxy
