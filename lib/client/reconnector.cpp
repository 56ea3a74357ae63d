#include "client/reconnector.hpp"

#include "client/failure.hpp"
#include "protocol/connection.hpp"

#include <thread>

namespace lcdfb::proxy {
namespace {

constexpr std::chrono::milliseconds retry_interval{200};
constexpr std::chrono::seconds longest_absence{10};

} // namespace

bool Reconnector::attempt(const std::function<void()>& action)
{
    while (!loss_ || SteadyClock::now() >= next_attempt_) {
        try {
            if (loss_) {
                next_attempt_ = SteadyClock::now() + retry_interval;
                client_.reconnect();
                loss_ = nullptr;
            }
            action();
            return true;
        } catch (const protocol::Disconnected& error) {
            loss_ = std::current_exception();
            // A stuck daemon takes longer than the interval to time out.
            if (error.code() == ETIMEDOUT)
                next_attempt_ = SteadyClock::now() + retry_interval;
        } catch (const Error& error) {
            if (errno_of(error) != ECONNRESET)
                throw;
            loss_ = std::current_exception();
        }
    }
    return false;
}

void Reconnector::retry(const std::function<void()>& action)
{
    const Deadline deadline = SteadyClock::now() + longest_absence;
    while (!attempt(action)) {
        if (next_attempt_ > deadline)
            std::rethrow_exception(loss_);
        std::this_thread::sleep_until(next_attempt_);
    }
}

std::optional<Deadline> Reconnector::next_attempt() const
{
    return loss_ ? std::optional(next_attempt_) : std::nullopt;
}

} // namespace lcdfb::proxy
