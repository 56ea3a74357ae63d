#pragma once

#include "base/poll.hpp"
#include "client/client.hpp"

#include <exception>
#include <functional>

namespace lcdfb::proxy {

/// Carries a client over a restart of the daemon, or a reload that ends its surfaces. An action
/// that either one interrupts runs again after Client::reconnect(). Other errors pass through.
class Reconnector {
public:
    explicit Reconnector(Client& client) : client_(client) {}

    /// Runs `action`, or returns false if the daemon is away.
    bool attempt(const std::function<void()>& action);
    /// Runs `action`, or throws if the daemon stays away for 10 seconds.
    void retry(const std::function<void()>& action);

    /// While the daemon is away, when to call attempt() again.
    std::optional<Deadline> next_attempt() const;

private:
    Client& client_;
    std::exception_ptr loss_; ///< Null while connected.
    Deadline next_attempt_;
};

} // namespace lcdfb::proxy
