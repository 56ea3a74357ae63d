#pragma once

#include "base/unique_fd.hpp"

#include <linux/i2c.h>

#include <cerrno>
#include <cstdint>
#include <span>
#include <string>

namespace lcdfb::i2c {

/// What a Raspberry Pi's driver reports when nothing acknowledges.
constexpr int no_answer = -EREMOTEIO;

/// Passes calls on to the board's real /dev/i2c-N. If that cannot be opened, it acts as a bus with
/// no devices. Each call returns the kernel's result, or a negated errno value.
class RealBus {
public:
    explicit RealBus(unsigned number);

    const std::string& path() const { return path_; }
    /// Why a bus that exists could not be opened, as an errno value; otherwise 0.
    int obstacle() const { return obstacle_; }
    /// Whether an lcdfbd is driving a panel at that address now.
    bool has_panel_at(std::uint16_t address) const;
    std::uint32_t functions() const;

    /// For the ioctls that take a number, such as I2C_SLAVE.
    int set(std::uint32_t request, std::uint32_t value) const;
    int transfer(std::span<i2c_msg> messages) const;
    /// These three go to the address that was set last.
    int smbus(std::uint8_t read_write, std::uint8_t command, std::uint32_t size,
              i2c_smbus_data& data) const;
    int read(std::span<std::uint8_t> bytes) const;
    int write(std::span<const std::uint8_t> bytes) const;

private:
    std::string path_;
    UniqueFd fd_;
    int obstacle_ = 0;
};

} // namespace lcdfb::i2c
