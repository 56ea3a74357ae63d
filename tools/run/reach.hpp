#pragma once

#include "base/poll.hpp"
#include "device.hpp"

namespace lcdfb::commands {

/// Tells the user of a program that is beyond the reach of the preload library.
class ReachCheck {
public:
    /// To be made just before the program starts.
    ReachCheck(std::string program, const FakeDevice& device);

    /// For programs that never end.
    void while_running();
    /// Also removes the regular file that such a program, as root, may have made of /dev/fb0.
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
