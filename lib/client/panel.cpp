#include "client/client.hpp"
#include "client/failure.hpp"
#include "protocol/connection.hpp"

#include <cerrno>

namespace lcdfb::proxy {

using protocol::Json;

std::optional<int> Status::control(std::string_view control_name) const
{
    const auto found = controls.find(control_name);
    return found == controls.end() ? std::nullopt : std::optional(found->second);
}

Status Panel::status() const
{
    return client_.status({name_}).at(0);
}

Screenshot Panel::screenshot() const
{
    const protocol::Reply reply = client_.connection().call("Screenshot", {{"panel", name_}});
    if (!reply.descriptor)
        throw Failure(EMFILE, "cannot receive a screenshot: too many files are open");
    Screenshot shot{pixel::Image(reply.parameters.at("width"), reply.parameters.at("height")),
                    reply.parameters.value("text", std::vector<std::string>{})};
    const Mapping memory(reply.descriptor.get(), shot.gray.pixels.size(), Mapping::Access::read);
    std::ranges::copy(memory.bytes(), shot.gray.pixels.begin());
    return shot;
}

int Panel::control(std::string_view name) const
{
    if (const std::optional<int> value = status().control(name))
        return *value;
    throw Failure(ENOTSUP, "panel '{}' has no {} that software can set", name_, name);
}

void Panel::set_controls(const Controls& controls)
{
    change_controls(controls);
}

void Panel::set_switch(const std::string& name, bool on)
{
    change_controls({{name, on}});
}

void Panel::hold_backlight(std::optional<int> percent)
{
    Json parameters{{"panel", name_}};
    if (percent)
        parameters["backlight"] = *percent;
    const protocol::Reply reply = client_.connection().call("HoldBacklight", parameters);
    control_frames_["backlight"] = reply.parameters.at("frame");
    held_backlight_ = percent;
    hold_is_in_force_ = percent.has_value();
}

void Panel::check_backlight_hold()
{
    hold_is_in_force_ = held_backlight_ && status().control("backlight") == held_backlight_;
}

void Panel::set_cursor(const std::optional<Cursor>& cursor)
{
    Json parameters{{"panel", name_}};
    if (cursor)
        parameters["cursor"] = {
            {"column", cursor->column}, {"row", cursor->row}, {"blink", cursor->blink}};
    change("SetCursor", parameters);
}

void Panel::reinit()
{
    change("Reinit", {{"panel", name_}});
}

void Panel::set_splash(Splash when, bool clear) const
{
    client_.connection().call(
        "SetSplash",
        {{"panel", name_}, {"when", when == Splash::start ? "start" : "stop"}, {"clear", clear}});
}

void Panel::wait()
{
    // After a change of controls alone there is no other frame to wait for.
    if (last_frame_ != 0 || control_frames_.empty())
        wait_for_frame(last_frame_);
    confirm_controls();
}

bool Panel::wait_for(std::chrono::milliseconds timeout)
{
    std::int64_t newest = last_frame_;
    for (const auto& [name, frame] : control_frames_)
        newest = std::max(newest, frame);
    if (!watcher().wait(newest, SteadyClock::now() + timeout))
        return false;
    // Watch counts on past a failed control, and only Wait tells whose change it was.
    if (watcher().has_error())
        confirm_controls();
    control_frames_.clear();
    return true;
}

Watcher& Panel::watcher()
{
    return watcher_ ? *watcher_ : watcher_.emplace(client_.runtime_dir(), name_);
}

void Panel::change(std::string_view method, const Json& parameters)
{
    last_frame_ = client_.connection().call(method, parameters).parameters.at("frame");
}

void Panel::change_controls(const Json& controls)
{
    const protocol::Reply reply =
        client_.connection().call("SetControls", {{"panel", name_}, {"controls", controls}});
    for (const auto& control : controls.items())
        control_frames_[control.key()] = reply.parameters.at("frame");
}

void Panel::confirm_controls()
{
    try {
        for (const auto& [name, frame] : control_frames_)
            wait_for_frame(frame);
    } catch (const protocol::Refusal&) {
        // A failed panel applies its controls when it recovers, so they are still to be waited for.
        if (status().state != "failed")
            control_frames_.clear();
        throw;
    }
    control_frames_.clear();
}

void Panel::wait_for_frame(std::int64_t frame) const
{
    try {
        client_.connection().call("Wait", {{"panel", name_}, {"frame", frame}});
    } catch (const protocol::Refusal& refusal) {
        if (refusal.name() == "BadValue")
            throw Failure(ECONNRESET, "a reload replaced panel '{}'; connect again", name_);
        throw;
    }
}

void Panel::restore()
{
    last_frame_ = 0;
    control_frames_.clear();
    if (watcher_)
        watcher_->restart();
    if (hold_is_in_force_ && status().control("backlight"))
        hold_backlight(held_backlight_);
}

} // namespace lcdfb::proxy
