#include "watcher.hpp"

#include "failure.hpp"

#include <poll.h>
#include <sys/epoll.h>

#include <cerrno>
#include <chrono>

namespace lcdfb::abi {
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

void Watcher::restart()
{
    hang_up();
    protocol::Connection connection(runtime_dir_);
    connection.send("Watch", {{"panel", panel_}}, true);
    epoll_event readable{.events = EPOLLIN};
    if (::epoll_ctl(fd(), EPOLL_CTL_ADD, connection.fd(), &readable) < 0)
        throw_cannot_watch(panel_);
    connection_ = std::move(connection);
}

bool Watcher::wait(std::int64_t frame, int timeout_ms)
{
    using namespace std::chrono;
    const auto deadline = steady_clock::now() + milliseconds(timeout_ms);
    for (;;) {
        read_news();
        if (failure_)
            throw Failure(EIO, "panel '{}' has failed: {}", panel_, *failure_);
        if (on_glass_ >= frame)
            return true;
        const auto left = ceil<milliseconds>(deadline - steady_clock::now()).count();
        if (left <= 0)
            return false;
        pollfd readable{fd(), POLLIN, 0};
        if (::poll(&readable, 1, static_cast<int>(left)) < 0 && errno != EINTR)
            throw_cannot_watch(panel_);
    }
}

void Watcher::read_news()
{
    if (!connection_)
        throw Failure(ECONNRESET, "the connection to panel '{}' is lost; connect again", panel_);
    try {
        while (const auto reply = connection_->try_receive()) {
            const protocol::Json& news = reply->parameters;
            on_glass_ = news.at("frame");
            failure_.reset();
            if (news.at("state") == "failed")
                failure_ = news.value("error", "see `lcdfbctl status`");
        }
    } catch (const protocol::Refusal& refusal) {
        hang_up();
        // A failure of the bus is news. Only a reload ends the stream this way.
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
    // Closing alone would leave it in the set if a forked child has a copy.
    if (connection_ && ::epoll_ctl(fd(), EPOLL_CTL_DEL, connection_->fd(), nullptr) < 0)
        throw_cannot_watch(panel_);
    connection_.reset();
    on_glass_ = 0;
    failure_.reset();
}

} // namespace lcdfb::abi
