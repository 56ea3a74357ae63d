#include "client/watcher.hpp"

#include "client/failure.hpp"
#include "protocol/connection.hpp"

#include <sys/epoll.h>

#include <cerrno>

namespace lcdfb::proxy {
namespace {

[[noreturn]] void throw_cannot_watch(const std::string& panel)
{
    const int code = errno;
    throw Failure(code, "cannot watch panel '{}': {}", panel, describe_errno(code));
}

} // namespace

Watcher::Watcher(std::string runtime_dir, std::string panel)
    : runtime_dir_(std::move(runtime_dir)), panel_(std::move(panel)),
      poller_(::epoll_create1(EPOLL_CLOEXEC))
{
    if (!poller_)
        throw_cannot_watch(panel_);
    restart();
}

Watcher::~Watcher() = default;

void Watcher::restart()
{
    hang_up();
    protocol::Connection connection(runtime_dir_);
    connection.send("Watch", {{"panel", panel_}}, true);
    epoll_event readable{.events = EPOLLIN};
    if (::epoll_ctl(fd(), EPOLL_CTL_ADD, connection.fd(), &readable) < 0)
        throw_cannot_watch(panel_);
    connection_ = std::make_unique<protocol::Connection>(std::move(connection));
}

bool Watcher::wait(std::int64_t frame, Deadline deadline)
{
    for (;;) {
        update();
        if (state_ == "failed")
            throw Failure(EIO, "panel '{}' has failed: {}", panel_,
                          error_.value_or("see `lcdfbctl status`"));
        // While a reload starts the panel anew, the frame is that of the old glass.
        if (state_ == "running" && frame_ >= frame)
            return true;
        if (SteadyClock::now() >= deadline)
            return false;
        wait_for_input({fd()}, deadline);
    }
}

bool Watcher::update()
{
    if (!connection_)
        throw Failure(ECONNRESET, "the connection to panel '{}' is lost; connect again", panel_);
    try {
        bool updated = false;
        while (const auto reply = connection_->try_receive()) {
            const protocol::Json& progress = reply->parameters;
            frame_ = progress.at("frame");
            state_ = progress.at("state");
            error_.reset();
            if (progress.contains("error"))
                error_ = progress.at("error").get<std::string>();
            updated = true;
        }
        return updated;
    } catch (const protocol::Refusal& refusal) {
        hang_up();
        // Only a reload ends the stream with this error; a bus failure comes as a state.
        if (refusal.name() == "PanelFailed")
            throw Failure(ECONNRESET, "{}", refusal.what());
        throw;
    } catch (const std::exception&) {
        hang_up();
        throw;
    }
}

void Watcher::hang_up()
{
    // Closing would leave the socket in the epoll set if a forked child has a copy.
    if (connection_ && ::epoll_ctl(fd(), EPOLL_CTL_DEL, connection_->fd(), nullptr) < 0)
        throw_cannot_watch(panel_);
    connection_.reset();
    state_.clear();
}

} // namespace lcdfb::proxy
