#include "base/poller.hpp"

#include "base/error.hpp"

#include <sys/epoll.h>
#include <sys/timerfd.h>

#include <algorithm>
#include <cerrno>

namespace lcdfb {
namespace {

int check_polling(int result)
{
    if (result < 0)
        throw Error("cannot wait for input: {}", describe_errno(errno));
    return result;
}

} // namespace

Poller::Poller() : epoll_(check_polling(::epoll_create1(EPOLL_CLOEXEC))) {}

void Poller::add(int descriptor)
{
    if (members_.contains(descriptor))
        return;
    epoll_event readable{.events = EPOLLIN, .data = {.fd = descriptor}};
    check_polling(::epoll_ctl(fd(), EPOLL_CTL_ADD, descriptor, &readable));
    members_.insert(descriptor);
}

void Poller::remove(int descriptor)
{
    if (members_.erase(descriptor) != 0)
        check_polling(::epoll_ctl(fd(), EPOLL_CTL_DEL, descriptor, nullptr));
}

std::optional<int> Poller::wait(std::chrono::milliseconds timeout) const
{
    epoll_event event{};
    const int count = ::epoll_wait(fd(), &event, 1, static_cast<int>(timeout.count()));
    if (count < 0 && errno == EINTR)
        return std::nullopt;
    return check_polling(count) > 0 ? std::optional(int{event.data.fd}) : std::nullopt;
}

void Poller::set_alarm(std::optional<Deadline> when)
{
    if (when == alarm_)
        return;
    if (!timer_)
        timer_.reset(check_polling(::timerfd_create(CLOCK_MONOTONIC, TFD_CLOEXEC)));
    add(timer_.get());

    // A time of zero stops the timer.
    itimerspec time{};
    if (when)
        time.it_value = to_timespec(std::max(*when - SteadyClock::now(), SteadyClock::duration(1)));
    check_polling(::timerfd_settime(timer_.get(), 0, &time, nullptr));
    alarm_ = when;
}

} // namespace lcdfb
