#include "link/link.hpp"

#include <algorithm>
#include <array>

namespace lcdfb::link {

using namespace std::chrono_literals;

Link::Link(port::Board& board, const Wiring& wiring, const BusTiming& timing)
    : clock_(board.clock()), timing_(timing), execution_(timing.stretched(timing.execution)),
      wires_(board, wiring, timing), nibbles_(carries_nibbles(wiring.framing))
{
}

void Link::command(std::initializer_list<int> bytes)
{
    std::array<std::uint8_t, 32> narrow{};
    for (std::span rest(bytes); !rest.empty();) {
        const std::size_t count = std::min(rest.size(), narrow.size());
        std::copy_n(rest.begin(), count, narrow.begin());
        write(Register::command, Bytes(narrow).first(count));
        rest = rest.subspan(count);
    }
}

void Link::data(Bytes bytes)
{
    if (interrupt_ && interrupt_())
        throw Interrupted();
    write(Register::data, bytes);
}

void Link::flush()
{
    finish();
    wires_.forget(wires_.data | wires_.dc | wires_.serial_data);
}

void Link::pause(Duration time)
{
    finish();
    wait(timing_.stretched(time));
}

void Link::reset(Duration pulse, Duration recovery)
{
    if (!has_reset())
        return;
    hold_in_reset();
    pause(pulse);
    wires_.set(wires_.reset, wires_.idle());
    pause(recovery);
}

void Link::hold_in_reset()
{
    finish();
    wires_.set(wires_.reset, wires_.active());
}

// The OLEDs' datasheets ask for 100 ms between "display off" and cutting the glass's supply, and
// another 100 ms before VDD is removed.
void Link::set_power(bool on)
{
    constexpr Duration settling_time = 100ms;
    const LineMask level = on ? wires_.power : 0;
    if (!wires_.would_change(wires_.power, level))
        return;
    pause(on ? Duration{} : settling_time);
    wires_.set(wires_.power, level);
    pause(settling_time);
}

void Link::abandon()
{
    discard();
    choose_both_chips();
    // Release the lines one at a time. Ending a strobe latches a byte, and the other lines must be
    // steady for that.
    for (const LineMask line : {wires_.strobe, wires_.clock, wires_.select, wires_.reset}) {
        wait(1us);
        wires_.set(line, wires_.idle());
    }
    wait(execution_ + 1us);
    wires_.forget(wires_.data | wires_.dc | wires_.serial_data);
}

port::Traffic Link::traffic() const
{
    port::Traffic traffic = bus_traffic();
    traffic.kernel_calls += wires_.calls();
    return traffic;
}

} // namespace lcdfb::link
