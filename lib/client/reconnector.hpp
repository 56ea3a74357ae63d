#pragma once

#include "base/poller.hpp"

#include <exception>
#include <functional>
#include <memory>

namespace lcdfb::protocol {
class Connection;
}

namespace lcdfb::proxy {

class Client;

/// The one policy for carrying a client over a restart of the daemon, a reload that ends its
/// surfaces, or a daemon that has stopped answering. It owns the client's connection.
class Reconnector {
public:
    using Action = std::function<void()>;

    /// It starts without a connection.
    explicit Reconnector(Client& client);
    ~Reconnector();

    /// Throws if there has never been one.
    protocol::Connection& connection();
    /// Makes a new connection, which has none of the client's surfaces and holds yet.
    void connect();
    /// The same, and puts those back.
    void reconnect();

    /// Readable when dispatch() has work.
    int fd();
    /// Does that work, without waiting for a daemon that is away. Returns whether it is there and
    /// answering. Throws what the daemon refuses to put back, and tries that again later.
    bool dispatch();
    /// Dispatches until the daemon is there, or returns false at `deadline`.
    bool wait_for_daemon(std::optional<Deadline> deadline);
    /// Dispatches until `deadline`. Returns false if a signal's handler has run before that.
    bool sleep_until(std::optional<Deadline> deadline);

    /// Runs `action`, and again if a restart or a reload interrupts it. Returns false if the daemon
    /// is away or slow, so that an event loop is never held up for long.
    bool attempt(const Action& action);
    /// The same, but it waits for the daemon, and throws once the client's timeout is over.
    void retry(const Action& action);

    /// Why dispatch() returns false.
    std::exception_ptr absence() const;
    /// Whether the daemon has just taken a new connection, and is expected to answer.
    bool is_returning() const { return state_ == State::greeting; }
    /// Counts the times that all was put back.
    unsigned returns() const { return returns_; }

    /// For a call that has failed with ECONNRESET: the next dispatch() connects anew.
    void note_reset();
    /// These make fd() readable, and dispatch() list the panels anew: now, or in a few seconds.
    void check_now();
    void check_later();
    /// Call when a panel gains a surface, a hold or a watcher.
    void follow_panels();

private:
    enum class State {
        lost,
        greeting, ///< There is a new connection, on which nothing has been put back yet.
        connected,
        stale, ///< The connection stands, but a reload has ended something that was on it.
    };

    bool advance();
    void restore();
    bool survives(const Action& action);
    void note_loss(std::exception_ptr cause);
    void update_poller();

    Client& client_;
    std::unique_ptr<protocol::Connection> connection_;
    State state_ = State::lost;
    std::exception_ptr loss_;
    std::optional<Deadline> next_check_ = Deadline();
    int dropped_greetings_ = 0;
    unsigned returns_ = 0;
    std::optional<Poller> poller_; ///< Only once fd() has been called.
};

} // namespace lcdfb::proxy
