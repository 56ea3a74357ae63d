#pragma once

#include "sim/wired_module.hpp"

namespace lcdfb::sim {

/// Holds the simulated modules, the wires to them and the virtual time. Both the simulated board
/// and the replay of a trace send their traffic here. If threads share a bench, they must hold its
/// mutex around every call.
class Bench {
public:
    explicit Bench(std::uint32_t seed) : seeds_(seed) {}

    Mutex& mutex() const { return mutex_; }
    WiredModule& attach(const ModuleSpec& spec, Powered powered);

    Duration now() const { return now_; }
    /// Time never runs backwards.
    void advance_to(Duration time) { now_ = std::max(now_, time); }

    /// Sets the levels of GPIO lines. Their offsets must be below `line_limit`.
    void drive(std::span<const port::Output> outputs);
    bool level(unsigned line) const;

    /// Selects the device, if it is not selected yet, and clocks the bytes out.
    void send_spi(std::string_view device, const Clocking& clocking, Bytes bytes);
    void release_spi(std::string_view device);
    bool answers_i2c(std::string_view device, std::uint8_t address) const;
    /// Clocks the address out, and then the bytes.
    void send_i2c(std::string_view device, std::uint8_t address, std::uint32_t hz, Bytes bytes);

private:
    void clock_out(const Clocking& clocking, Duration byte_time, Bytes bytes);

    mutable Mutex mutex_;
    Duration now_{};
    Random seeds_;
    std::vector<std::unique_ptr<WiredModule>> modules_;
    std::vector<Decoder*> listeners_;
    std::vector<std::optional<bool>> levels_;
};

} // namespace lcdfb::sim
