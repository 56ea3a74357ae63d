#pragma once

#include "link/link.hpp"
#include "port/spi_queue.hpp"

namespace lcdfb::link {

/// The base class of the SPI framings. It opens spidev or bit-bangs the bus, owns the queue, and
/// drives a chip select that is on a GPIO line.
class SerialLink : public Link {
public:
    SerialLink(port::Board& board, const Wiring& wiring, const BusTiming& timing, std::uint32_t hz);

    bool can_resynchronise() const override { return !bit_banged_ || wires_.select != 0; }

protected:
    /// Selects the chip, and returns the queue.
    port::SpiQueue& queue();
    /// Sends what is queued, and waits until a control line may change.
    void drain();
    void finish() override;
    void discard() override { queue_.discard(); }
    port::Traffic bus_traffic() const override;

    Duration byte_time() const { return byte_time_; }
    Duration message_time() const { return bit_banged_ ? gpio_call_time : spi_call_time; }
    std::size_t largest_message() const { return queue_.largest_message(); }

    /// The wait between a clock edge and a change of a control line. It is more than any of the
    /// chips needs.
    static constexpr Duration control_margin{100};

private:
    bool bit_banged_;
    Duration byte_time_;
    std::unique_ptr<port::Spi> spi_;
    port::SpiQueue queue_;
};

} // namespace lcdfb::link
