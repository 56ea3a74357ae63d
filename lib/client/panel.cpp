#include "failure.hpp"
#include "handles.hpp"

#include <cerrno>

using lcdfb::abi::Failure;
using lcdfb::abi::Json;

void lcdfb_panel::describe(const Json& description)
{
    geometry_ = {description.at("width"), description.at("height"), description.at("levels"),
                 description.value("columns", 0), description.value("rows", 0)};
}

int lcdfb_panel::control(const char* control)
{
    const auto reply = client_.connection().call("GetStatus", {{"panel", name_}});
    const Json& controls = reply.parameters.at("panels").at(0).at("controls");
    if (!controls.contains(control))
        throw Failure(ENOTSUP, "panel '{}' has no {} that software can set", name_, control);
    return controls.at(control);
}

void lcdfb_panel::set_control(const char* control, int percent)
{
    change("SetControls", {{"panel", name_}, {"controls", {{control, percent}}}});
}

void lcdfb_panel::change(std::string_view method, const Json& parameters)
{
    last_frame_ = client_.connection().call(method, parameters).parameters.at("frame");
}

bool lcdfb_panel::wait(int timeout_ms)
{
    if (timeout_ms >= 0)
        return watcher().wait(last_frame_, timeout_ms);
    try {
        client_.connection().call("Wait", {{"panel", name_}, {"frame", last_frame_}});
    } catch (const lcdfb::protocol::Refusal& refusal) {
        if (refusal.name() == "BadValue")
            throw Failure(ECONNRESET, "a reload replaced panel '{}'; connect again", name_);
        throw;
    }
    return true;
}

lcdfb::abi::Watcher& lcdfb_panel::watcher()
{
    return watcher_ ? *watcher_ : watcher_.emplace(client_.runtime_dir(), name_);
}

void lcdfb_panel::restore()
{
    last_frame_ = 0;
    if (watcher_)
        watcher_->restart();
}
