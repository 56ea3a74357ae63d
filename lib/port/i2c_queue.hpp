#pragma once

#include "port/board.hpp"

#include <vector>

namespace lcdfb::port {

/// Gathers messages into as few I2C calls as the adapter takes.
class I2cQueue {
public:
    explicit I2cQueue(std::unique_ptr<I2c> i2c);

    const I2cAdapter& adapter() const { return adapter_; }
    /// Nine clocks: a byte and its acknowledgement.
    Duration byte_time() const;

    /// How many more bytes the open message takes; 0 if none is open.
    std::size_t room() const;
    /// Opens a message with room for at least `count` bytes, which the adapter must allow.
    void begin_message(std::size_t count);
    /// Takes as much as room() allows, and returns the rest.
    Bytes append(Bytes bytes);
    void append(std::uint8_t byte) { append(Bytes(&byte, 1)); }

    void flush();
    void discard();

    Traffic traffic() const { return traffic_; }

private:
    std::unique_ptr<I2c> i2c_;
    I2cAdapter adapter_;
    std::size_t capacity_;
    std::vector<std::uint8_t> bytes_; ///< Never grows past its reserve: messages point into it.
    std::vector<Bytes> messages_;
    Traffic traffic_;
};

} // namespace lcdfb::port
