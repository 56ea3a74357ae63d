#include "keys/input_device.hpp"

#include "base/error.hpp"
#include "base/log.hpp"
#include "keys/key_names.hpp"

#include <fcntl.h>
#include <libevdev/libevdev.h>
#include <sys/epoll.h>

#include <algorithm>
#include <cerrno>

namespace lcdfb::lcdproc {
namespace {

constexpr std::chrono::seconds reopen_interval{2};
constexpr int key_pressed = 1;
constexpr int key_repeated = 2;
/// A wheel can report any number of steps in one event, so the steps are limited to this.
constexpr int most_steps = 16;

} // namespace

void InputDevice::Free::operator()(libevdev* device) const
{
    libevdev_free(device);
}

InputDevice::InputDevice(event::Loop& loop, std::string path, Handlers handlers)
    : loop_(loop), path_(std::move(path)), handlers_(std::move(handlers)),
      retry_(loop, [this] { open(); })
{
    open();
}

void InputDevice::open()
{
    UniqueFd file(::open(path_.c_str(), O_RDONLY | O_NONBLOCK | O_CLOEXEC | O_NOCTTY));
    if (!file) {
        const int code = errno;
        wait_for_device(describe_errno(code) + (code == EACCES ? "; it takes group input" : ""));
        return;
    }
    libevdev* opened = nullptr;
    if (const int result = libevdev_new_from_fd(file.get(), &opened); result < 0)
        throw Error("{} is no input device ({}); choose one of /dev/input/event*, or a link to it",
                    path_, describe_errno(-result));
    std::unique_ptr<libevdev, Free> device(opened);

    // Without the grab, the keys would also reach the console. Our clients could then read a
    // password that is typed there.
    if (const int result = libevdev_grab(opened, LIBEVDEV_GRAB); result < 0) {
        wait_for_device(result == -EBUSY ? "another program has taken it"
                                         : describe_errno(-result));
        return;
    }
    for (unsigned axis = 0; axis <= ABS_MAX; ++axis) {
        if (libevdev_has_event_code(opened, EV_ABS, axis) != 0)
            positions_[axis] = libevdev_get_event_value(opened, EV_ABS, axis);
    }
    file_ = std::move(file);
    device_ = std::move(device);
    watch_.emplace(loop_, file_.get(), EPOLLIN, [this](std::uint32_t) { read(); });
    problem_.clear();
    log::info("taking keys from {} ({})", path_, libevdev_get_name(opened));
}

void InputDevice::wait_for_device(std::string_view problem)
{
    if (problem != problem_)
        log::warning("waiting for {}: {}", path_, problem);
    problem_ = problem;
    retry_.start(reopen_interval);
    watch_.reset();
    device_.reset();
    file_.reset();
}

void InputDevice::read()
{
    for (input_event event{};;) {
        // After an overflow libevdev catches up by itself, and the lost keys stay lost.
        const int result = libevdev_next_event(device_.get(), LIBEVDEV_READ_FLAG_NORMAL, &event);
        if (result == -EAGAIN)
            return;
        if (result < 0) {
            wait_for_device(describe_errno(-result));
            return;
        }
        handle(event);
    }
}

void InputDevice::handle(const input_event& event)
{
    if (event.type != EV_KEY) {
        const int steps = std::clamp(steps_of(event), -most_steps, most_steps);
        for (int step = 0; step < std::abs(steps); ++step)
            handlers_.turn(steps > 0 ? 1 : -1);
        return;
    }
    const std::optional<std::string> name = key_name(event.code);
    // A long press must not run an action twice, or open the menu and close it.
    const bool repeats = name != "Enter" && name != "Escape";
    if (name && (event.value == key_pressed || (event.value == key_repeated && repeats)))
        handlers_.press(*name);
}

int InputDevice::steps_of(const input_event& event)
{
    // The axes of a device that has keys too are those of a mouse or a joystick.
    const bool is_encoder = libevdev_has_event_type(device_.get(), EV_KEY) == 0;
    if (event.type == EV_REL && (is_encoder || event.code == REL_DIAL))
        return event.value;
    if (event.type != EV_ABS || !is_encoder)
        return 0;
    return steps_between(std::exchange(positions_[event.code], event.value), event.value,
                         libevdev_get_abs_maximum(device_.get(), event.code) -
                             libevdev_get_abs_minimum(device_.get(), event.code));
}

} // namespace lcdfb::lcdproc
