#pragma once

#include "base/types.hpp"
#include "base/unique_fd.hpp"

#include <cstdint>
#include <functional>
#include <memory>

struct sd_event;
struct sd_event_source;

/// sd-event, with ownership in the types. An exception that leaves a callback is logged.
namespace lcdfb::event {

using Callback = std::function<void()>;

struct Release {
    void operator()(sd_event* loop) const;
    void operator()(sd_event_source* source) const;
};

class Loop {
public:
    Loop();

    /// Until quit().
    void run();
    void quit() { quit_ = true; }
    /// Calls one callback. False if none came due within `patience`.
    bool step(Duration patience = {});

    sd_event* get() const { return loop_.get(); }

private:
    std::unique_ptr<sd_event, Release> loop_;
    bool quit_ = false;
};

/// Calls back with the epoll events of a descriptor. The callback may end by destroying the watch.
class IoWatch : Interface {
public:
    IoWatch(Loop& loop, int fd, std::uint32_t events, std::function<void(std::uint32_t)> callback);

    /// With EPOLLET, this also reports again what is ready now.
    void set_events(std::uint32_t events);

private:
    std::function<void(std::uint32_t)> callback_;
    std::unique_ptr<sd_event_source, Release> source_;
};

/// Calls back once for each start().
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

/// Blocks the signal, so it has to exist before the first thread, which inherits that.
class SignalWatch : Interface {
public:
    SignalWatch(Loop& loop, int signal, Callback callback);

private:
    Callback callback_;
    std::unique_ptr<sd_event_source, Release> source_;
};

/// Lets any thread have the loop call back. Wake-ups that come close together are merged.
class Waker {
public:
    Waker(Loop& loop, Callback callback);

    void wake() const;

private:
    UniqueFd counter_;
    IoWatch watch_;
};

} // namespace lcdfb::event
