#pragma once

#include "base/poll.hpp"
#include "device.hpp"

namespace lcdfb::commands {

/// Warns if a program did not load the preload library, or never opened the fake /dev/fb0.
class ReachCheck {
public:
    /// Construct this just before the program starts.
    ReachCheck(std::string program, const FakeDevice& device);

    /// Call this regularly, so that a program that never ends gets its warning too.
    void while_running();
    /// Also removes /dev/fb0 if the program bypassed the library and, as root, created a regular
    /// file there.
    void at_end();

private:
    void warn(std::string_view what);

    std::string program_;
    const FakeDevice& device_;
    Deadline loaded_by_;
    bool device_existed_;
    bool warned_ = false;
};

} // namespace lcdfb::commands
