#include "base/names.hpp"
#include "failure.hpp"
#include "handles.hpp"

#include <cerrno>

using lcdfb::abi::Failure;
using lcdfb::abi::Json;

lcdfb_client::lcdfb_client(std::string runtime_dir)
    : runtime_dir_(std::move(runtime_dir)), connection_(runtime_dir_)
{
    // A daemon that is full accepts the connection and refuses the first call.
    ask_for_panels(nullptr);
}

void lcdfb_client::reconnect()
{
    connection_ = lcdfb::protocol::Connection(runtime_dir_);
    for (lcdfb_surface& surface : surfaces_)
        surface.forget_id();
    const std::vector<lcdfb_panel*> present = ask_for_panels(nullptr);
    for (lcdfb_panel* panel : present)
        panel->restore();

    // A surface whose panel has gone must not keep the others off theirs.
    std::exception_ptr refusal;
    for (lcdfb_surface& surface : surfaces_) {
        try {
            surface.restore();
        } catch (const lcdfb::protocol::Refusal&) {
            refusal = std::current_exception();
        }
    }
    if (refusal)
        std::rethrow_exception(refusal);
}

lcdfb_panel* const* lcdfb_client::list_panels()
{
    listed_ = ask_for_panels(nullptr);
    listed_.push_back(nullptr);
    return listed_.data();
}

lcdfb_panel& lcdfb_client::find_panel(const char* name)
{
    const std::vector<lcdfb_panel*> found = ask_for_panels(name);
    if (found.size() == 1)
        return *found.front();
    if (found.empty())
        throw Failure(ENODEV, "lcdfbd has no panel; add one to /etc/lcdfb/lcdfb.toml");

    std::vector<std::string> names;
    names.reserve(found.size());
    for (const lcdfb_panel* panel : found)
        names.push_back(panel->name());
    throw Failure(ENODEV, "lcdfbd has several panels; name one: {}", lcdfb::list_choices(names));
}

lcdfb_surface& lcdfb_client::create_surface(lcdfb_panel& panel, lcdfb_format format,
                                            const lcdfb_rect* area)
{
    return surfaces_.emplace_back(panel, format, area);
}

void lcdfb_client::free_surface(const lcdfb_surface& surface)
{
    surfaces_.remove_if([&](const lcdfb_surface& other) { return &other == &surface; });
}

std::vector<lcdfb_panel*> lcdfb_client::ask_for_panels(const char* name)
{
    const auto reply =
        connection_.call("ListPanels", name != nullptr ? Json{{"panel", name}} : Json::object());
    std::vector<lcdfb_panel*> found;
    for (const Json& description : reply.parameters.at("panels")) {
        const auto& its_name = description.at("name").get_ref<const std::string&>();
        lcdfb_panel& panel = panels_.try_emplace(its_name, *this, its_name).first->second;
        panel.describe(description);
        found.push_back(&panel);
    }
    return found;
}
