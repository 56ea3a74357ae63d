#pragma once

#include "port/board.hpp"

#include <vector>

namespace lcdfb::port {

/// Gathers bytes and delays into as few SPI messages as possible, within limits that spidev accepts
/// on every board.
class SpiQueue {
public:
    /// A message cannot be interrupted, so the queue uses `hz` to limit how long one takes.
    SpiQueue(Spi& spi, std::uint32_t hz);

    bool empty() const { return bytes_.empty(); }
    /// How many more bytes fit in the pending message.
    std::size_t room() const;
    std::size_t largest_message() const { return capacity_; }

    /// Sends the pending message, unless `count` more bytes fit in it.
    void make_room(std::size_t count);
    /// Starts a new message whenever the pending one is full.
    void append(Bytes bytes);
    /// Adds a wait after the bytes so far, without ending the message.
    void delay(Duration time);

    void flush();
    void discard();

    Traffic traffic() const { return traffic_; }

private:
    void close_transfer(std::uint16_t delay_us);

    Spi& spi_;
    std::size_t capacity_;
    std::size_t alignment_;
    std::uint16_t last_byte_us_;
    std::vector<std::uint8_t> bytes_; ///< Never grows past its reserve: transfers point into it.
    std::vector<SpiTransfer> transfers_;
    std::size_t closed_bytes_ = 0;
    std::size_t closed_budget_ = 0;
    Traffic traffic_;
};

} // namespace lcdfb::port
