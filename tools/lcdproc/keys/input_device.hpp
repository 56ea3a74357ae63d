#pragma once

#include "event/loop.hpp"

#include <map>
#include <optional>
#include <string>

struct input_event;
struct libevdev;

namespace lcdfb::lcdproc {

/// Reads keys from an evdev device, such as a keypad, an encoder or a remote control. It grabs the
/// device, so no other program gets the keys. The device may be plugged in or out at any time.
class InputDevice {
public:
    struct Handlers {
        std::function<void(const std::string& key)> press;
        /// A step of an encoder, 1 or -1.
        std::function<void(int direction)> turn;
    };

    /// Throws if something is at `path` that is not an input device.
    InputDevice(event::Loop& loop, std::string path, Handlers handlers);

private:
    struct Free {
        void operator()(libevdev* device) const;
    };

    void open();
    void wait_for_device(std::string_view problem);
    void read();
    void handle(const input_event& event);
    int steps_of(const input_event& event);

    event::Loop& loop_;
    std::string path_;
    Handlers handlers_;
    UniqueFd file_;
    std::unique_ptr<libevdev, Free> device_;
    std::optional<event::IoWatch> watch_;
    std::map<unsigned, int> positions_; ///< The last position of each absolute axis.
    event::Timer retry_;
    std::string problem_; ///< The last problem that was logged.
};

} // namespace lcdfb::lcdproc
