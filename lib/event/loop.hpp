#pragma once

#include "base/types.hpp"
#include "base/unique_fd.hpp"

#include <cstdint>
#include <functional>
#include <memory>

struct sd_event;
struct sd_event_source;

/// C++ classes that own sd-event's loop and event sources. If a callback throws, the exception is
/// logged.
namespace lcdfb::event {

using Callback = std::function<void()>;

struct Release {
    void operator()(sd_event* loop) const;
    void operator()(sd_event_source* source) const;
};

/// An event loop. It runs the callbacks of the watches and timers that are made on it.
class Loop {
public:
    Loop();

    /// Runs callbacks until quit() is called.
    void run();
    void quit() { quit_ = true; }
    /// Runs one callback. Returns false if none became due within `patience`.
    bool step(Duration patience = {});

    sd_event* get() const { return loop_.get(); }

private:
    std::unique_ptr<sd_event, Release> loop_;
    bool quit_ = false;
};

/// Watches a descriptor, and passes its epoll events to a callback. The callback may destroy the
/// watch as its last action.
class IoWatch : Interface {
public:
    IoWatch(Loop& loop, int fd, std::uint32_t events, std::function<void(std::uint32_t)> callback);

    /// With EPOLLET, this also makes epoll report again any events that are ready now.
    void set_events(std::uint32_t events);

private:
    std::function<void(std::uint32_t)> callback_;
    std::unique_ptr<sd_event_source, Release> source_;
};

/// A one-shot timer. It runs its callback once for each start().
class Timer : Interface {
public:
    Timer(Loop& loop, Callback callback);

    void start(Duration delay);
    void stop();
    bool running() const { return running_; }

private:
    Callback callback_;
    bool running_ = false;
    std::unique_ptr<sd_event_source, Release> source_;
};

/// Runs a callback when a signal arrives. It blocks that signal, and new threads inherit the block,
/// so create it before starting any thread.
class SignalWatch : Interface {
public:
    SignalWatch(Loop& loop, int signal, Callback callback);

private:
    Callback callback_;
    std::unique_ptr<sd_event_source, Release> source_;
};

/// Lets any thread make the loop run a callback. Wake-ups that come close together are merged.
class Waker {
public:
    Waker(Loop& loop, Callback callback);

    void wake() const;

private:
    UniqueFd counter_;
    IoWatch watch_;
};

} // namespace lcdfb::event
