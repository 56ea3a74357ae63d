#include "api/pending_calls.hpp"

#include "api/describe.hpp"

#include <nlohmann/json.hpp>

namespace lcdfb::api {
namespace {

/// The base class of calls that wait for a panel's status to change. Such a call fails if a reload
/// ends its panel.
class OpenCall : public panel::PendingCall {
public:
    OpenCall(const std::shared_ptr<panel::ServedPanel>& panel, varlink::Responder responder)
        : panel_(panel), responder_(responder)
    {
    }

    ~OpenCall() override
    {
        if (const std::shared_ptr<panel::ServedPanel> panel = panel_.lock())
            panel->remove_call(*this);
    }

    void on_panel_retired(const std::string& name) override
    {
        responder_.fail(varlink::Failure(varlink::ended_by_reload,
                                         "a reload changed or removed panel {}; try again", name));
    }

protected:
    const varlink::Responder& responder() const { return responder_; }
    const panel::ServedPanel& owner() const { return *panel_.lock(); }

private:
    std::weak_ptr<panel::ServedPanel> panel_;
    varlink::Responder responder_;
};

/// Answers a call when a given frame has reached the glass or has failed.
class FrameWaiter : public OpenCall {
public:
    FrameWaiter(const std::shared_ptr<panel::ServedPanel>& panel, varlink::Responder responder,
                worker::FrameNumber frame)
        : OpenCall(panel, responder), frame_(frame)
    {
    }

    bool on_status(const worker::Status& status) override
    {
        const bool shown = status.shown >= frame_;
        if (!shown && status.failed < frame_)
            return true;
        if (shown && std::ranges::count(status.failed_backlights, frame_) == 0)
            responder().reply(varlink::Json::object());
        else
            responder().fail(varlink::Failure(shown ? varlink::control_failed : varlink::bus_failed,
                                              "panel {}: {}", owner().name(), status.error));
        return false;
    }

private:
    worker::FrameNumber frame_;
};

/// Serves a Watch call. It sends a reply whenever the panel's progress changes.
class ProgressWatcher : public OpenCall {
public:
    using OpenCall::OpenCall;

    bool on_status(const worker::Status& status) override
    {
        // A new worker has shown nothing yet, but the frame number that clients see must not fall.
        shown_ = std::max(shown_, status.shown);
        if (varlink::Json progress = describe_progress(owner(), status, shown_);
            progress != last_) {
            responder().update(progress);
            last_ = std::move(progress);
        }
        return true;
    }

private:
    worker::FrameNumber shown_ = 0;
    varlink::Json last_;
};

/// Answers a call when a file has been saved, or when saving it has failed.
class SaveWaiter : public OpenCall {
public:
    SaveWaiter(const std::shared_ptr<panel::ServedPanel>& panel, varlink::Responder responder,
               std::shared_future<void> saved)
        : OpenCall(panel, responder), saved_(std::move(saved))
    {
    }

    bool on_status(const worker::Status& /*status*/) override
    {
        if (saved_.wait_for(Duration{}) != std::future_status::ready)
            return true;
        try {
            saved_.get();
            responder().reply(varlink::Json::object());
        } catch (const Error& error) {
            responder().fail(varlink::Failure(varlink::disk_failed,
                                              "{}; lcdfbd keeps trying until it stops, so see that "
                                              "its --state-dir can be written to and has room",
                                              error.what()));
        }
        return false;
    }

private:
    std::shared_future<void> saved_;
};

/// Serves a WatchKeys call. It sends a reply for each key, and counts the keys that were dropped
/// because the client did not read them.
class KeyWatcher : public panel::KeyListener {
public:
    KeyWatcher(const std::shared_ptr<panel::ServedPanel>& panel, varlink::Responder responder)
        : panel_(panel), responder_(responder)
    {
        send(varlink::Json::object());
        panel->add_listener(*this);
    }

    ~KeyWatcher() override
    {
        if (const std::shared_ptr<panel::ServedPanel> panel = panel_.lock())
            panel->remove_listener(*this);
    }

    void on_key(std::string_view key) override { send({{"key", key}}); }

    void on_panel_removed(const std::string& name) override
    {
        responder_.fail(
            varlink::Failure(varlink::ended_by_reload, "a reload removed panel {}", name));
    }

private:
    void send(varlink::Json reply)
    {
        if (lost_ > 0)
            reply["lost"] = lost_;
        lost_ = responder_.queue(reply) ? 0 : lost_ + 1;
    }

    std::weak_ptr<panel::ServedPanel> panel_;
    varlink::Responder responder_;
    std::uint64_t lost_ = 0;
};

std::unique_ptr<panel::PendingCall> keep_pending(panel::ServedPanel& panel,
                                                 std::unique_ptr<panel::PendingCall> call)
{
    panel.add_call(*call);
    return call;
}

} // namespace

std::unique_ptr<panel::PendingCall> wait_for_frame(const std::shared_ptr<panel::ServedPanel>& panel,
                                                   worker::FrameNumber frame,
                                                   varlink::Responder responder)
{
    if (frame > panel->newest_frame() || (frame > 0 && frame < panel->first_frame()))
        throw varlink::Failure(varlink::bad_value,
                               "panel {} has no frame {}; wait for one that a change to this panel "
                               "returned",
                               panel->name(), frame);
    return keep_pending(*panel, std::make_unique<FrameWaiter>(panel, responder, frame));
}

std::unique_ptr<panel::PendingCall> watch_progress(const std::shared_ptr<panel::ServedPanel>& panel,
                                                   varlink::Responder responder)
{
    return keep_pending(*panel, std::make_unique<ProgressWatcher>(panel, responder));
}

std::unique_ptr<panel::KeyListener>
listen_for_keys(const std::shared_ptr<panel::ServedPanel>& panel, varlink::Responder responder)
{
    return std::make_unique<KeyWatcher>(panel, responder);
}

std::unique_ptr<panel::PendingCall> wait_for_save(const std::shared_ptr<panel::ServedPanel>& panel,
                                                  std::shared_future<void> saved,
                                                  varlink::Responder responder)
{
    return keep_pending(*panel, std::make_unique<SaveWaiter>(panel, responder, std::move(saved)));
}

} // namespace lcdfb::api
