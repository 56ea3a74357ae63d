#include "kernel/clock.hpp"

#include "base/error.hpp"
#include "base/log.hpp"

#include <sys/prctl.h>

#include <cerrno>
#include <thread>
#include <utility>

namespace lcdfb::port {
namespace {

/// Waits up to this long spin and do not sleep. It covers every chip's time for a byte, and waking
/// from a sleep takes about as long on a small board.
constexpr Duration longest_spin = std::chrono::microseconds(150);

/// The default of 50 us would be added to every sleep.
void lower_timer_slack()
{
    constexpr unsigned long slack_ns = 1000;
    thread_local bool lowered = false;
    if (!std::exchange(lowered, true) && ::prctl(PR_SET_TIMERSLACK, slack_ns) < 0)
        log::warning("cannot lower the timer slack: {}; waits will be a little long",
                     describe_errno(errno));
}

} // namespace

Duration MonotonicClock::now()
{
    return std::chrono::steady_clock::now().time_since_epoch();
}

void MonotonicClock::wait_until(Duration time)
{
    for (Duration left = time - now(); left > Duration::zero(); left = time - now()) {
        if (left > longest_spin) {
            lower_timer_slack();
            std::this_thread::sleep_for(left);
        }
    }
}

} // namespace lcdfb::port
