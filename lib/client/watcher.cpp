#include "client/watcher.hpp"

#include "client/failure.hpp"
#include "client/fields.hpp"
#include "protocol/connection.hpp"

#include <cerrno>

namespace lcdfb::proxy {

Watcher::Watcher(std::string runtime_dir, std::string panel, Listener listener)
    : runtime_dir_(std::move(runtime_dir)), panel_(std::move(panel)), listener_(std::move(listener))
{
    restart();
}

Watcher::~Watcher() = default;

void Watcher::restart()
{
    hang_up();
    auto connection = std::make_unique<protocol::Connection>(runtime_dir_);
    connection->send("Watch", {{"panel", panel_}}, true);
    poller_.add(connection->fd());
    connection_ = std::move(connection);
}

bool Watcher::wait(std::int64_t frame, const protocol::Patience& patience, Deadline deadline)
{
    do {
        update();
        if (progress_.state == "failed")
            throw Failure(EIO, "panel '{}' has failed: {}", panel_,
                          progress_.error.value_or("see `lcdfbctl status`"));
        // While a reload restarts the panel, the frame number still describes the old picture.
        if (progress_.state == "running" && progress_.frame >= frame)
            return true;
    } while (!has_come(deadline) && patience.wait(connection_->fd(), deadline));
    return false;
}

void Watcher::update()
{
    if (!connection_)
        throw Failure(ECONNRESET, "the connection to panel '{}' is lost; connect again", panel_);
    try {
        while (const auto reply = connection_->try_receive()) {
            progress_ = progress_from(reply->parameters);
            has_news_ = true;
            listener_(progress_);
        }
    } catch (const std::exception&) {
        hang_up();
        throw;
    }
}

void Watcher::hang_up()
{
    if (connection_)
        poller_.remove(connection_->fd());
    connection_.reset();
    progress_.state.clear();
}

} // namespace lcdfb::proxy
