#include "link/serial.hpp"

#include "link/bit_bang.hpp"

#include <algorithm>

namespace lcdfb::link {
namespace {

/// The clock goes to its idle level only with the first transfer. Under a select that is already
/// active, that rise would be taken for a bit, so such wirings idle low.
int spi_mode(const Wiring& wiring, const Demands& demands)
{
    return demands.clock_idles_high && !wiring.pins.cs ? 3 : 0;
}

} // namespace

SerialLink::SerialLink(port::Board& board, const Wiring& wiring, const Demands& demands,
                       std::uint32_t hz)
    : Link(board, wiring, demands), bit_banged_(wiring.device.empty()),
      byte_time_(std::max(8 * Duration(std::chrono::seconds(1)) / hz,
                          bit_banged_ ? 16 * gpio_call_time : Duration{})),
      spi_(bit_banged_ ? std::make_unique<BitBangSpi>(wires_, clock_, hz)
                       : board.open_spi({wiring.device, spi_mode(wiring, demands), hz})),
      queue_(*spi_, hz)
{
}

port::SpiQueue& SerialLink::queue()
{
    if (wires_.would_change(wires_.select, wires_.active())) {
        wires_.set(wires_.select, wires_.active());
        wait(control_margin);
    }
    return queue_;
}

void SerialLink::drain()
{
    if (queue_.empty())
        return;
    queue_.flush();
    wait(control_margin);
}

void SerialLink::finish()
{
    drain();
    if (wires_.would_change(wires_.select, wires_.idle())) {
        wires_.set(wires_.select, wires_.idle());
        wait(control_margin);
    }
}

port::Traffic SerialLink::bus_traffic() const
{
    return {queue_.traffic().wire_bytes, bit_banged_ ? 0 : queue_.traffic().kernel_calls};
}

} // namespace lcdfb::link
