#pragma once

#include "base/mapping.hpp"
#include "base/types.hpp"
#include "base/unique_fd.hpp"

#include <preload_contract.h>

#include <string>
#include <vector>

namespace lcdfb::commands {

/// Provides the files that a program sees as /dev/fb0 and its sysfs folder. They are memory files
/// that this process owns.
class FakeDevice {
public:
    /// Each byte of the memory starts as `fill`.
    FakeDevice(int width, int height, int depth, std::uint8_t fill);

    /// Sets the environment so that programs started from now on see the device, and find the
    /// terminal `console` in place of the virtual consoles.
    void announce(const std::string& console);

    std::size_t screen_bytes() const { return stride_ * height_; }
    /// Copies the screen that the program has panned to. Returns false if the program kept panning
    /// during the copy.
    bool read_screen(std::span<std::uint8_t> screen) const;
    bool blanked() const { return blank_.bytes()[0] != '0'; }

    /// Whether any program has loaded the preload library, and whether any has opened the device.
    bool was_offered() const;
    bool was_opened() const;

private:
    enum class Use { read, read_write };

    const preload_state& state() const;
    int add_file(const std::string& path, std::string_view contents, Use use);

    std::size_t stride_;
    std::size_t height_;
    std::string stand_ins_;
    std::vector<UniqueFd> files_;
    Mapping pixels_;
    Mapping blank_;
    Mapping state_;
};

} // namespace lcdfb::commands
