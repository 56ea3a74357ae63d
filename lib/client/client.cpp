#include "client/client.hpp"

#include "base/names.hpp"
#include "base/poll.hpp"
#include "client/failure.hpp"
#include "protocol/connection.hpp"

#include <sys/socket.h>

#include <cerrno>
#include <cstdlib>

namespace lcdfb::proxy {
namespace {

using protocol::Json;

template <typename Value>
std::optional<Value> optional_field(const Json& object, const char* key)
{
    const auto found = object.find(key);
    if (found == object.end() || found->is_null())
        return std::nullopt;
    return found->get<Value>();
}

PanelInfo info_from(const Json& json)
{
    return {.module = json.at("module"),
            .controller = json.at("controller"),
            .interface = json.at("interface"),
            .width = json.at("width"),
            .height = json.at("height"),
            .levels = json.at("levels"),
            .paper = json.value("paper", "") == "black" ? pixel::black : pixel::white,
            .columns = optional_field<int>(json, "columns").value_or(0),
            .rows = optional_field<int>(json, "rows").value_or(0),
            .scroll_step = json.value("scroll_step", 1),
            .framebuffer = json.at("framebuffer"),
            .dithers = json.at("dither") != "none",
            .simulated = json.at("simulated")};
}

Status status_from(const Json& json)
{
    Status status{.name = json.at("name"),
                  .state = json.at("state"),
                  .error = optional_field<std::string>(json, "error"),
                  .idle = json.value("idle", false),
                  .voltage = optional_field<double>(json, "voltage"),
                  .surfaces = json.at("surfaces"),
                  .violations = optional_field<std::uint64_t>(json, "violations")};
    for (const auto& [name, value] : json.at("controls").items()) {
        if (value.is_boolean() || value.is_number_integer())
            status.controls[name] = value.get<int>();
    }
    return status;
}

} // namespace

Selection Selection::or_default(std::optional<std::string> name)
{
    const char* variable = std::getenv("LCDFB_PANEL");
    if (name || variable == nullptr || *variable == '\0')
        return {std::move(name)};
    return {variable, true};
}

Client::Client(std::string runtime_dir, std::optional<std::chrono::seconds> timeout)
    : runtime_dir_(std::move(runtime_dir)), timeout_(timeout),
      connection_(std::make_unique<protocol::Connection>(runtime_dir_))
{
}

Client::~Client() = default;

void Client::reconnect()
{
    *connection_ = protocol::Connection(runtime_dir_);
    for (Surface& surface : surfaces_)
        surface.forget_id();
    for (Panel* panel : panels())
        panel->restore();

    // Restore the other surfaces even if the panel of one has gone.
    std::exception_ptr refusal;
    for (Surface& surface : surfaces_) {
        try {
            surface.restore();
        } catch (const protocol::Refusal&) {
            refusal = std::current_exception();
        }
    }
    if (refusal)
        std::rethrow_exception(refusal);
}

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
        throw Failure(ENODEV, "{}", no_panel_message);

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
    connection_->send(method, selection.name ? Json{{"panel", *selection.name}} : Json::object());
    if (timeout_ && !wait_for_input({connection_->fd()}, SteadyClock::now() + *timeout_)) {
        // A late answer would be taken for that of the next call.
        if (::shutdown(connection_->fd(), SHUT_WR) < 0)
            throw Error("cannot close the connection to lcdfbd: {}", describe_errno(errno));
        throw protocol::Disconnected(ETIMEDOUT,
                                     "lcdfbd has not answered for {} seconds; restart it with "
                                     "`sudo systemctl restart lcdfbd`",
                                     timeout_->count());
    }
    try {
        return connection_->receive().parameters;
    } catch (const protocol::Refusal& refusal) {
        if (selection.from_environment && errno_of(refusal) == ENODEV)
            throw Failure(ENODEV, "LCDFB_PANEL: {}", refusal.what());
        throw;
    }
}

Surface& Client::create_surface(Panel& panel, pixel::Format format,
                                const std::optional<pixel::Rect>& area, int order)
{
    return surfaces_.emplace_back(panel, format, area, order);
}

void Client::destroy_surface(Surface& surface)
{
    try {
        surface.withdraw();
    } catch (const std::exception&) {
        // The daemon has lost the surface already.
    }
    surfaces_.remove_if([&](const Surface& other) { return &other == &surface; });
}

} // namespace lcdfb::proxy
