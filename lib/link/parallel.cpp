#include "link/link.hpp"

#include <algorithm>

namespace lcdfb::link {
namespace {

/// A link over a parallel bus on GPIO lines. The 8080 and 6800 buses differ only in the strobe's
/// idle level. On both, the chip latches a byte as the strobe returns to that level.
class Parallel : public Link {
public:
    Parallel(port::Board& board, const Wiring& wiring, const BusTiming& timing)
        : Link(board, wiring, timing), setup_(timing.stretched(timing.address_setup)),
          pulse_(timing.stretched(timing.strobe_active)),
          rest_(timing.stretched(timing.strobe_idle))
    {
    }

    Duration cost(int commands, int data) const override
    {
        const Duration strobe = std::max(2 * gpio_call_time, pulse_ + rest_);
        const int setups = int{commands > 0} + int{data > 0};
        return (commands + data) * ((sends_nibbles() ? 2 : 1) * strobe + execution_) +
               setups * gpio_call_time;
    }

    void command_nibble(unsigned nibble) override { latch(Register::command, nibble); }

private:
    void write(Register target, Bytes bytes) override
    {
        for (const std::uint8_t byte : bytes) {
            if (sends_nibbles())
                latch(target, byte >> 4);
            latch(target, byte);
            ready_ = latched_ + std::max(rest_, execution_);
            ++bytes_;
        }
    }

    // Data goes out with the strobe's first edge, so it is steady long before the second. D/C and
    // the select need a call before it, since the lines of one call change one by one.
    void latch(Register target, LineMask value)
    {
        const LineMask address = wires_.dc | wires_.select;
        const LineMask control = wires_.select | wires_.strobe;
        const LineMask asserted = (control & ~(wires_.first_chip | wires_.second_chip)) |
                                  of_chosen_chips(wires_.first_chip, wires_.second_chip);
        const LineMask levels =
            (value & wires_.data) | dc_level(target) | ((wires_.idle() ^ asserted) & control);
        clock_.wait_until(ready_);
        if (wires_.would_change(address, levels)) {
            wires_.set(address, levels);
            wait(setup_);
        }
        wires_.set(wires_.data | address | wires_.strobe, levels);
        wait(pulse_);
        wires_.set(wires_.strobe, wires_.idle());
        latched_ = clock_.now();
        ready_ = latched_ + rest_;
    }

    void finish() override
    {
        clock_.wait_until(latched_ + rest_);
        wires_.set(wires_.select, wires_.idle());
    }

    void discard() override {}
    port::Traffic bus_traffic() const override { return {bytes_, 0}; }

    Duration setup_;
    Duration pulse_;
    Duration rest_;
    Duration latched_{};
    Duration ready_{};
    std::uint64_t bytes_ = 0;
};

} // namespace

std::unique_ptr<Link> open_parallel(port::Board& board, const Wiring& wiring,
                                    const BusTiming& timing)
{
    return std::make_unique<Parallel>(board, wiring, timing);
}

} // namespace lcdfb::link
