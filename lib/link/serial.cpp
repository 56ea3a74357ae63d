#include "link/serial.hpp"

#include "link/bit_bang.hpp"

#include <algorithm>

namespace lcdfb::link {
namespace {

/// Every chip samples on the rising edge, so modes 0 and 3 would both fit. In mode 3, though, the
/// clock may first rise to its idle level while the chip is selected, and the chip counts that as a
/// bit. The Pi's second SPI bus also lacks mode 3.
constexpr int spi_mode = 0;

} // namespace

SerialLink::SerialLink(port::Board& board, const Wiring& wiring, const BusTiming& timing,
                       std::uint32_t hz)
    : Link(board, wiring, timing), bit_banged_(wiring.device.empty()),
      byte_time_(std::max(8 * Duration(std::chrono::seconds(1)) / hz,
                          bit_banged_ ? 16 * gpio_call_time : Duration{})),
      spi_(bit_banged_ ? std::make_unique<BitBangSpi>(wires_, clock_, hz)
                       : board.open_spi({wiring.device, spi_mode, hz, wires_.select != 0})),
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
