#include "event/loop.hpp"

#include "base/error.hpp"
#include "base/log.hpp"

#include <sys/eventfd.h>
#include <systemd/sd-event.h>

#include <cerrno>
#include <csignal>

namespace lcdfb::event {
namespace {

/// sd-event's default lets a timer be a quarter of a second late.
constexpr std::uint64_t timer_accuracy_us = 1000;

int checked(int result, std::string_view action)
{
    if (result < 0)
        throw Error("the event loop cannot {}: {}", action, describe_errno(-result));
    return result;
}

/// Exceptions must not unwind through sd-event.
template <typename Function, typename... Args>
int call_back(const Function& function, Args... args)
{
    try {
        function(args...);
    } catch (const std::exception& error) {
        log::error("{}", error.what());
    }
    return 0;
}

UniqueFd create_counter()
{
    UniqueFd counter(::eventfd(0, EFD_CLOEXEC | EFD_NONBLOCK));
    checked(counter ? 0 : -errno, "create an eventfd");
    return counter;
}

} // namespace

void Release::operator()(sd_event* loop) const
{
    sd_event_unref(loop);
}

void Release::operator()(sd_event_source* source) const
{
    sd_event_source_disable_unref(source);
}

Loop::Loop()
{
    sd_event* loop = nullptr;
    checked(sd_event_new(&loop), "start");
    loop_.reset(loop);
}

void Loop::run()
{
    // We avoid sd_event_exit(). Timers cannot be changed after it, and stopping a panel changes
    // timers.
    while (!quit_)
        checked(sd_event_run(loop_.get(), UINT64_MAX), "run");
}

bool Loop::step(Duration patience)
{
    const auto microseconds = std::chrono::ceil<std::chrono::microseconds>(patience).count();
    return checked(sd_event_run(loop_.get(), microseconds), "run") > 0;
}

IoWatch::IoWatch(Loop& loop, int fd, std::uint32_t events,
                 std::function<void(std::uint32_t)> callback)
    : callback_(std::move(callback))
{
    const auto handler = [](sd_event_source*, int, std::uint32_t ready, void* self) {
        return call_back(static_cast<IoWatch*>(self)->callback_, ready);
    };
    sd_event_source* source = nullptr;
    checked(sd_event_add_io(loop.get(), &source, fd, events, handler, this), "watch a descriptor");
    source_.reset(source);
}

void IoWatch::set_events(std::uint32_t events)
{
    checked(sd_event_source_set_io_events(source_.get(), events), "watch a descriptor");
}

Timer::Timer(Loop& loop, Callback callback) : callback_(std::move(callback))
{
    const auto handler = [](sd_event_source*, std::uint64_t, void* self) {
        auto& timer = *static_cast<Timer*>(self);
        timer.running_ = false;
        return call_back(timer.callback_);
    };
    sd_event_source* source = nullptr;
    checked(sd_event_add_time(loop.get(), &source, CLOCK_MONOTONIC, UINT64_MAX, timer_accuracy_us,
                              handler, this),
            "create a timer");
    source_.reset(source);
}

void Timer::start(Duration delay)
{
    const auto microseconds = std::chrono::ceil<std::chrono::microseconds>(delay).count();
    checked(sd_event_source_set_time_relative(source_.get(), microseconds), "set a timer");
    checked(sd_event_source_set_enabled(source_.get(), SD_EVENT_ONESHOT), "start a timer");
    running_ = true;
}

void Timer::stop()
{
    checked(sd_event_source_set_enabled(source_.get(), SD_EVENT_OFF), "stop a timer");
    running_ = false;
}

SignalWatch::SignalWatch(Loop& loop, int signal, Callback callback) : callback_(std::move(callback))
{
    sigset_t set;
    sigemptyset(&set);
    sigaddset(&set, signal);
    checked(-::pthread_sigmask(SIG_BLOCK, &set, nullptr), "block a signal");

    const auto handler = [](sd_event_source*, const signalfd_siginfo*, void* self) {
        return call_back(static_cast<SignalWatch*>(self)->callback_);
    };
    sd_event_source* source = nullptr;
    checked(sd_event_add_signal(loop.get(), &source, signal, handler, this), "watch a signal");
    source_.reset(source);
}

// The watch is edge-triggered and each write triggers it, so the counter never has to be read.
Waker::Waker(Loop& loop, Callback callback)
    : counter_(create_counter()),
      watch_(loop, counter_.get(), EPOLLIN | EPOLLET,
             [callback = std::move(callback)](std::uint32_t) { callback(); })
{
}

void Waker::wake() const
{
    if (::eventfd_write(counter_.get(), 1) < 0)
        log::error("cannot wake the event loop: {}", describe_errno(errno));
}

} // namespace lcdfb::event
