#pragma once

#include "port/board.hpp"

#include <vector>

namespace lcdfb::port {

/// Gathers bytes into an I2C message, and sends the message in as few pieces as the adapter allows.
/// Each piece is a separate kernel call, since many adapters refuse several writes in one call.
class I2cQueue {
public:
    explicit I2cQueue(std::unique_ptr<I2c> i2c);

    /// The time of nine clock pulses: a byte and its acknowledgement.
    Duration byte_time() const;
    /// Each refusal by the adapter lowers this length, down to I2c::short_message.
    std::size_t longest_message() const { return longest_; }
    bool empty() const { return bytes_.empty(); }

    /// Sends the pending message, and begins another with `header`, which must be shorter than
    /// I2c::short_message. The header's last byte tells the chip where the following bytes go, so
    /// each piece repeats that byte. If `alternates` is set, the following bytes go alternately to
    /// that register and to the other register of its pair.
    void begin(Bytes header, bool alternates = false);
    void append(Bytes bytes);
    void append(std::uint8_t byte) { append(Bytes(&byte, 1)); }

    void flush();
    void discard();

    Traffic traffic() const { return traffic_; }

private:
    /// Sends the start of the pending message. The rest stays pending, with a header of its own.
    void send_piece();

    std::unique_ptr<I2c> i2c_;
    std::uint32_t hz_;
    std::size_t longest_;
    std::vector<std::uint8_t> bytes_; ///< Never grows past its reserve.
    std::size_t header_size_ = 0;
    bool alternates_ = false;
    Traffic traffic_;
};

} // namespace lcdfb::port
