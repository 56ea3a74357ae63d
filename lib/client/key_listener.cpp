#include "client/key_listener.hpp"

#include "client/client.hpp"
#include "client/failure.hpp"
#include "protocol/connection.hpp"

#include <cerrno>

namespace lcdfb::proxy {

KeyListener::KeyListener(Client& client, std::string panel)
    : client_(client), panel_(std::move(panel))
{
    restore();
}

KeyListener::~KeyListener() = default;

std::optional<std::string> KeyListener::next()
{
    if (keys_.empty())
        receive();
    if (keys_.empty())
        return std::nullopt;
    std::string key = std::move(keys_.front());
    keys_.pop_front();
    if (keys_.empty())
        poller_.set_alarm(std::nullopt);
    return key;
}

std::optional<std::string> KeyListener::wait(std::optional<Deadline> deadline)
{
    Reconnector& reconnector = client_.reconnector();
    const OnSignal on_signal = client_.patience().interruptible ? OnSignal::stop : OnSignal::go_on;
    for (;;) {
        if (std::optional<std::string> key = next())
            return key;
        const int changes = reconnector.fd();
        reconnector.dispatch();
        if (has_come(deadline))
            return next();
        if (!wait_for_input({fd(), changes}, deadline, on_signal) && !has_come(deadline))
            throw Failure(EINTR, "a signal ended the wait for a key");
    }
}

void KeyListener::restore()
{
    receive();
    if (connection_)
        return;

    auto connection = std::make_unique<protocol::Connection>(client_.runtime_dir());
    connection->send("WatchKeys", {{"panel", panel_}}, true);
    const protocol::Patience& patience = client_.patience();
    for (const auto deadline = patience.deadline(); !connection->try_receive();) {
        if (!patience.wait(connection->fd(), deadline))
            throw patience.timed_out();
    }
    poller_.add(connection->fd());
    connection_ = std::move(connection);
    receive();
}

void KeyListener::receive()
{
    if (!connection_)
        return;
    try {
        while (const std::optional<protocol::Reply> reply = connection_->try_receive()) {
            keys_.push_back(reply->parameters.at("key"));
            lost_ += reply->parameters.value("lost", std::uint64_t{0});
        }
    } catch (const Error&) {
        // The daemon or the panel has gone. The reconnector finds out which, and reports it.
        poller_.remove(connection_->fd());
        connection_.reset();
        client_.reconnector().check_now();
    }
    // Keys that were already read from the socket no longer make it readable, so an alarm makes
    // fd() readable instead.
    if (!keys_.empty())
        poller_.set_alarm(Deadline());
}

} // namespace lcdfb::proxy
