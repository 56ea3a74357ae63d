#pragma once

#include "i2c/bus.hpp"

#include <preload_contract.h>

#include <optional>
#include <vector>

namespace lcdfb::i2c {

struct Answer {
    std::int32_t result = 0; ///< As the kernel would return it, or a negated errno value.
    std::vector<std::uint8_t> bytes;
};

/// One open /dev/i2c-N of a program. It does what the kernel's i2c-dev does, with the device's
/// messages going to the device and the others to the real bus.
class BusFile {
public:
    explicit BusFile(Bus& bus) : bus_(bus) {}

    /// `packet` is as the preload library sends it, but is checked all the same.
    Answer call(std::span<std::uint8_t> packet);
    /// Returns how many bytes were taken.
    int write(std::span<std::uint8_t> bytes);

private:
    int set_address(const preload_i2c_call& call);
    Answer read(std::size_t count);
    Answer transfer(std::size_t count, std::span<std::uint8_t> buffers);
    int send(std::span<i2c_msg> messages);
    Answer smbus(const preload_i2c_call& call, Bytes buffer);
    /// To or from the address that the program has set.
    i2c_msg message(std::span<std::uint8_t> bytes, std::uint16_t flags = 0) const;

    Bus& bus_;
    std::optional<RealBus> real_; ///< From the first call on, which tells the bus's number.
    std::uint16_t address_ = 0;
    bool ten_bits_ = false;
};

} // namespace lcdfb::i2c
