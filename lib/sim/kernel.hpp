#pragma once

#include "base/error.hpp"
#include "sim/bench.hpp"
#include "sim/board.hpp"

#include <map>
#include <set>

namespace lcdfb::sim {

/// Holds the state that the devices of a simulated board share: the bench, the traffic counts and
/// the injected faults. It is also the board's clock. The bench's mutex guards all of this state.
class Kernel final : public port::Clock {
public:
    explicit Kernel(const BoardOptions& board_options)
        : options(board_options), bench(board_options.seed)
    {
    }

    std::unique_lock<Mutex> lock() const { return std::unique_lock(bench.mutex()); }

    /// Locks the kernel for a call that goes out on the wires.
    std::unique_lock<Mutex> begin_call()
    {
        if (options.before_call)
            options.before_call(now());
        return lock();
    }

    Duration now() override
    {
        const auto held = lock();
        return bench.now();
    }

    void wait_until(Duration time) override
    {
        const auto held = lock();
        bench.advance_to(time);
    }

    void spend(Duration time) { bench.advance_to(bench.now() + time); }

    void require_present(std::string_view device) const
    {
        if (!present)
            throw Error("{}: no such device; it is unplugged in the simulator", device);
    }

    /// Returns how many of the `wanted` units go through before the injected fault, and counts
    /// them. A fault happens only once.
    std::size_t admit(std::size_t wanted)
    {
        if (fault_at && *fault_at - units < wanted)
            wanted = static_cast<std::size_t>(*std::exchange(fault_at, std::nullopt) - units);
        units += wanted;
        return wanted;
    }

    /// Returns the bytes that reach the chips, without the byte that Board::lose_after() drops. The
    /// result is valid until the next call.
    Bytes after_loss(Bytes bytes)
    {
        if (!bytes_before_loss)
            return bytes;
        if (*bytes_before_loss >= bytes.size()) {
            *bytes_before_loss -= bytes.size();
            return bytes;
        }
        survivors_.assign(bytes.begin(), bytes.end());
        survivors_.erase(survivors_.begin() + static_cast<std::ptrdiff_t>(*bytes_before_loss));
        bytes_before_loss.reset();
        return survivors_;
    }

    const BoardOptions options;
    Bench bench;
    Traffic traffic;
    std::uint64_t units = 0;
    std::optional<std::uint64_t> fault_at;
    std::optional<std::uint64_t> bytes_before_loss;
    bool present = true;
    double dimmer = 0;
    std::set<unsigned> held_lines;
    std::map<unsigned, std::string> line_names;

private:
    std::vector<std::uint8_t> survivors_;
};

/// These functions open simulated devices, which have a Raspberry Pi's limits. The caller must hold
/// the kernel's lock.
std::unique_ptr<port::Spi> make_spi(Kernel& kernel, const port::SpiSettings& settings);
std::unique_ptr<port::I2c> make_i2c(Kernel& kernel, const port::I2cSettings& settings);
std::unique_ptr<port::Lines> make_lines(Kernel& kernel, std::span<const port::Output> outputs);
std::unique_ptr<port::Dimmer> make_dimmer(Kernel& kernel);

} // namespace lcdfb::sim
