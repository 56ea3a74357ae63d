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

/// Stands in for one /dev/i2c-N that a program has opened, and behaves like the kernel's i2c-dev.
/// Messages for the module go to the simulated device, and the others go to the real bus.
class BusFile {
public:
    explicit BusFile(Bus& bus) : bus_(bus) {}

    /// Carries out one call. `packet` comes from the preload library, but is still checked.
    Answer call(std::span<std::uint8_t> packet);
    /// Returns how many bytes were taken.
    int write(std::span<std::uint8_t> bytes);

private:
    int set_address(const preload_i2c_call& call);
    Answer read(std::size_t count);
    Answer transfer(std::size_t count, std::span<std::uint8_t> buffers);
    int send(std::span<i2c_msg> messages);
    Answer smbus(const preload_i2c_call& call, Bytes buffer);
    /// Makes a message for the address that the program has set.
    i2c_msg message(std::span<std::uint8_t> bytes, std::uint16_t flags = 0) const;

    Bus& bus_;
    std::optional<RealBus> real_; ///< Opened by the first call, which gives the bus's number.
    std::uint16_t address_ = 0;
    bool ten_bits_ = false;
};

} // namespace lcdfb::i2c
