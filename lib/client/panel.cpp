#include "client/client.hpp"
#include "client/failure.hpp"
#include "client/fields.hpp"
#include "protocol/connection.hpp"

#include <algorithm>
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

Stats Panel::stats() const
{
    return stats_from(client_.query("GetStats", {name_}).at("panels").at(0));
}

Screenshot Panel::screenshot() const
{
    const protocol::Reply reply = client_.call("Screenshot", {{"panel", name_}});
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
    const protocol::Reply reply =
        client_.call("SetControls", {{"panel", name_}, {"controls", json_of(controls)}});
    for (const auto& [control, value] : controls) {
        control_frames_[control] = reply.parameters.at("frame");
        holds_.erase(control);
    }
}

void Panel::step_control(const std::string& control, int step)
{
    control_frames_[control] = send_step("SetControls", control, step).at("frame");
    holds_.erase(control);
}

void Panel::hold(const std::string& control, int value)
{
    send_hold(control, value, std::nullopt);
    client_.reconnector().follow_panels();
}

void Panel::hold_step(const std::string& control, int step)
{
    const Json reply = send_step("HoldControls", control, step);
    control_frames_[control] = reply.at("frame");
    holds_[control] = {reply.at("controls").at(control), reply.at("since"),
                       control_frames_[control]};
    client_.reconnector().follow_panels();
}

void Panel::release(const std::string& control)
{
    holds_.erase(control);
    undo("ReleaseControls", {{"panel", name_}, {"names", Json::array({control})}}, control);
}

void Panel::wake()
{
    change("Wake", {{"panel", name_}});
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

void Panel::simulate_fault(std::string_view fault) const
{
    client_.call("SimulateFault", {{"panel", name_}, {"fault", fault}});
}

KeyListener& Panel::keys()
{
    return keys_ ? *keys_ : keys_.emplace(client_, name_);
}

void Panel::press(std::string_view key) const
{
    client_.call("PressKey", {{"panel", name_}, {"key", key}});
}

void Panel::set_splash(Splash when, bool clear) const
{
    client_.call(
        "SetSplash",
        {{"panel", name_}, {"when", when == Splash::start ? "start" : "stop"}, {"clear", clear}});
}

void Panel::wait()
{
    client_.connection().settle(client_.patience());
    // If only controls have changed, confirm_controls() does all the waiting.
    if (last_frame_ != 0 || control_frames_.empty())
        wait_for_frame(last_frame_);
    confirm_controls();
}

bool Panel::wait_for(std::chrono::milliseconds timeout)
{
    const Deadline deadline = SteadyClock::now() + timeout;
    if (!client_.connection().catch_up(client_.patience(), deadline))
        return false;
    std::int64_t newest = last_frame_;
    for (const auto& [name, frame] : control_frames_)
        newest = std::max(newest, frame);
    try {
        if (!watcher().wait(newest, client_.patience(), deadline))
            return false;
    } catch (const Error& error) {
        if (!is_known_)
            client_.reconnector().check_now();
        else if (errno_of(error) == ECONNRESET)
            client_.reconnector().note_reset();
        throw;
    }
    // Watch reports a frame as shown even if its change of a control failed. Only Wait tells
    // whether the failed change was this client's.
    if (watcher().progress().error)
        confirm_controls();
    control_frames_.clear();
    return true;
}

Watcher& Panel::watcher()
{
    if (!watcher_) {
        start_watching();
        client_.reconnector().follow_panels();
    }
    return start_watching();
}

void Panel::change(std::string_view method, const Json& parameters)
{
    last_frame_ = client_.call(method, parameters).parameters.at("frame");
}

void Panel::undo(std::string_view method, const Json& parameters, const std::string& control)
{
    try {
        protocol::Connection& connection = client_.connection();
        const bool was_behind = connection.is_behind();
        connection.post(method, parameters, [this, control](const Json& reply) {
            (control.empty() ? last_frame_ : control_frames_[control]) = reply.at("frame");
        });
        connection.catch_up(client_.patience(),
                            was_behind ? SteadyClock::now() : client_.patience().deadline());
    } catch (const std::exception&) {
        // Nothing is left to do. Either the connection has closed, which ends its holds and
        // surfaces, or the call has been queued.
    }
}

Json Panel::send_step(std::string_view method, const std::string& name, int step)
{
    try {
        return client_
            .call(method, {{"panel", name_}, {"controls", {{name, step}}}, {"relative", true}})
            .parameters;
    } catch (const protocol::Refusal& refusal) {
        if (refusal.name() != "InvalidParameter")
            throw;
    }

    // A daemon older than 1.6 does not know `relative`, so the step is added here. If two clients
    // then step at the same time, one step may be lost.
    const Json controls{{name, std::clamp(control(name) + step, 0, 100)}};
    Json reply = client_.call(method, {{"panel", name_}, {"controls", controls}}).parameters;
    reply["controls"] = controls;
    return reply;
}

void Panel::send_hold(const std::string& control, int value, std::optional<std::int64_t> since)
{
    Json parameters{{"panel", name_}, {"controls", json_of(Controls{{control, value}})}};
    if (since)
        parameters["since"] = *since;
    const Json reply = client_.call("HoldControls", parameters).parameters;
    control_frames_[control] = reply.at("frame");
    holds_[control] = {value, reply.at("since"), control_frames_[control]};
}

void Panel::forget_ended_holds(const Progress& progress)
{
    std::erase_if(holds_, [&](const auto& entry) {
        const auto& [control, hold] = entry;
        return hold.frame && progress.frame >= *hold.frame &&
               std::ranges::count(progress.held, control) == 0;
    });
}

void Panel::confirm_controls()
{
    try {
        for (const auto& [name, frame] : control_frames_)
            wait_for_frame(frame);
    } catch (const protocol::Refusal& refusal) {
        // A failed panel applies its controls when it recovers, so they are still to be waited for.
        if (refusal.reason() != "bus")
            control_frames_.clear();
        throw;
    }
    control_frames_.clear();
}

void Panel::wait_for_frame(std::int64_t frame) const
{
    // A slow bus may take longer than the timeout, so keep waiting as long as the daemon answers
    // GetStatus. That call needs a separate connection, because calls queue behind Wait.
    protocol::Patience turn = client_.patience();
    if (turn.timeout)
        *turn.timeout /= 20;
    for (;;) {
        try {
            client_.connection().call("Wait", {{"panel", name_}, {"frame", frame}}, turn);
            return;
        } catch (const protocol::Refusal& refusal) {
            if (refusal.name() != "BadValue" && refusal.reason() != "reload")
                throw;
            client_.reconnector().note_reset();
            throw Failure(ECONNRESET, "a reload replaced panel '{}'; connect again", name_);
        } catch (const protocol::Unanswered& unanswered) {
            if (unanswered.code() != ETIMEDOUT)
                throw;
        }
        protocol::Connection(client_.runtime_dir())
            .call("GetStatus", Json::object(), client_.patience());
    }
}

Watcher& Panel::start_watching()
{
    if (watcher_)
        return *watcher_;
    return watcher_.emplace(client_.runtime_dir(), name_,
                            [this](const Progress& progress) { forget_ended_holds(progress); });
}

void Panel::stop_watching()
{
    if (watcher_)
        watcher_->hang_up();
}

void Panel::forget_connection()
{
    is_known_ = false;
    is_watch_confirmed_ = false;
    last_frame_ = 0;
    control_frames_.clear();
    for (auto& [control, hold] : holds_)
        hold.frame.reset();
    stop_watching();
}

void Panel::restore()
{
    if (watcher_ && !is_known_)
        watcher_->restart();
    is_known_ = true;
    if (holds_.empty())
        return;

    // A reload may have taken a control away.
    const Status now = status();
    std::erase_if(holds_, [&](const auto& entry) { return !now.control(entry.first); });
    for (const auto& [control, hold] : holds_) {
        if (!hold.frame)
            send_hold(control, hold.value, hold.since);
    }
}

} // namespace lcdfb::proxy
