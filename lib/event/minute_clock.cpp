#include "event/minute_clock.hpp"

#include "base/error.hpp"
#include "base/poll.hpp"

#include <sys/epoll.h>
#include <sys/timerfd.h>

#include <cerrno>
#include <ctime>

namespace lcdfb::event {
namespace {

using std::chrono::minutes;
using std::chrono::system_clock;

UniqueFd create_wall_timer()
{
    UniqueFd timer(::timerfd_create(CLOCK_REALTIME, TFD_CLOEXEC | TFD_NONBLOCK));
    if (!timer)
        throw Error("cannot create a timer: {}", describe_errno(errno));
    return timer;
}

minutes this_minute()
{
    return std::chrono::floor<minutes>(system_clock::now().time_since_epoch());
}

} // namespace

MinuteClock::MinuteClock(Loop& loop, Callback callback)
    : timer_(create_wall_timer()),
      watch_(loop, timer_.get(), EPOLLIN, [this, callback = std::move(callback)](std::uint32_t) {
          arm();
          callback();
      })
{
    arm();
}

// Setting the timer also clears what made it readable.
void MinuteClock::arm() const
{
    constexpr int flags = TFD_TIMER_ABSTIME | TFD_TIMER_CANCEL_ON_SET;
    // The clock may be set after we read it and before we set the timer, so we check it again
    // afterwards. ECANCELED only reports that the clock was set earlier.
    minutes armed_in{};
    do {
        armed_in = this_minute();
        const itimerspec next{.it_value = to_timespec(armed_in + minutes(1))};
        if (::timerfd_settime(timer_.get(), flags, &next, nullptr) < 0 && errno != ECANCELED)
            throw Error("cannot set a timer: {}", describe_errno(errno));
    } while (this_minute() < armed_in);
}

minutes local_time_of_day()
{
    // localtime_r() alone would keep the zone that the program started in.
    ::tzset();
    // time() can lag the timer by a tick.
    const std::time_t now = system_clock::to_time_t(system_clock::now());
    std::tm local{};
    if (::localtime_r(&now, &local) == nullptr)
        throw Error("cannot tell the local time: {}", describe_errno(errno));
    return std::chrono::hours(local.tm_hour) + minutes(local.tm_min);
}

} // namespace lcdfb::event
