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

/// Owns a client's connection, and restores the client's surfaces and holds after they were lost.
/// It deals with a restart of the daemon, a reload that ends the surfaces, and a daemon that has
/// stopped answering.
class Reconnector {
public:
    using Action = std::function<void()>;

    /// It starts without a connection.
    explicit Reconnector(Client& client);
    ~Reconnector();

    /// Throws if there has never been a connection.
    protocol::Connection& connection();
    /// Makes a new connection, which has none of the client's surfaces and holds yet.
    void connect();
    /// Makes a new connection, and restores the client's surfaces and holds on it.
    void reconnect();

    /// Returns a descriptor that is readable when dispatch() has work.
    int fd();
    /// Reconnects and restores as far as it can, without waiting for a daemon that is away. Returns
    /// whether the daemon is there and answering. If the daemon refuses to restore something, this
    /// throws the refusal, and a later call tries again.
    bool dispatch();
    /// Dispatches until the daemon is there, or returns false at `deadline`.
    bool wait_for_daemon(std::optional<Deadline> deadline);
    /// Dispatches until `deadline`. Returns false if a signal's handler has run before that.
    bool sleep_until(std::optional<Deadline> deadline);

    /// Runs `action`, and runs it again if a restart or a reload interrupts it. Returns false if
    /// the daemon is away or slow, so that an event loop is never held up for long.
    bool attempt(const Action& action);
    /// Like attempt(), but waits for the daemon. Throws once the client's timeout is over.
    void retry(const Action& action);

    /// Returns the error that explains why dispatch() returns false.
    std::exception_ptr absence() const;
    /// Whether the daemon has just taken a new connection, and is expected to answer.
    bool is_returning() const { return state_ == State::greeting; }
    /// Returns how many times the client's surfaces and holds have been restored.
    unsigned returns() const { return returns_; }

    /// Call this when a call has failed with ECONNRESET. The next dispatch() then connects again.
    void note_reset();
    /// These make fd() readable, so that dispatch() lists the panels again. check_now() does so at
    /// once, and check_later() in a few seconds.
    void check_now();
    void check_later();
    /// Call when a panel gains a surface, a hold or a watcher.
    void follow_panels();

private:
    enum class State {
        lost,
        greeting, ///< There is a new connection, but nothing has been restored on it yet.
        connected,
        stale, ///< The connection is open, but a reload has ended something that was made on it.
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
