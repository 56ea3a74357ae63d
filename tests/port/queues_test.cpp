#include "port/i2c_queue.hpp"
#include "port/spi_queue.hpp"

#include <gtest/gtest.h>

#include <numeric>

namespace lcdfb::port {
namespace {

using Sizes = std::vector<std::size_t>;

/// The sizes of the pieces of each call, and all their bytes.
struct Received {
    std::vector<Sizes> calls;
    std::vector<std::uint8_t> bytes;

    void add(Bytes piece)
    {
        calls.back().push_back(piece.size());
        bytes.insert(bytes.end(), piece.begin(), piece.end());
    }
};

struct RecordingSpi : Spi {
    std::size_t buffer_size() const override { return size; }
    void send(std::span<const SpiTransfer> transfers) override
    {
        received.calls.emplace_back();
        for (const SpiTransfer& transfer : transfers)
            received.add(transfer.bytes);
    }

    std::size_t size = 4096;
    Received received;
};

struct RecordingI2c : I2c {
    explicit RecordingI2c(Received& into) : received(into) {}
    I2cAdapter adapter() const override { return {400'000, 42, 8192}; }
    void send(std::span<const Bytes> messages) override
    {
        received.calls.emplace_back();
        for (const Bytes message : messages)
            received.add(message);
    }

    Received& received;
};

std::vector<std::uint8_t> counting_bytes(std::size_t count)
{
    std::vector<std::uint8_t> bytes(count);
    std::iota(bytes.begin(), bytes.end(), 0);
    return bytes;
}

std::vector<Sizes> send_with_delays(std::size_t buffer_size, int transfers)
{
    RecordingSpi spi;
    spi.size = buffer_size;
    SpiQueue queue(spi, 8'000'000);
    for (int i = 0; i < transfers; ++i) {
        queue.append(counting_bytes(1));
        queue.delay(std::chrono::microseconds(5));
    }
    queue.flush();
    return spi.received.calls;
}

} // namespace

TEST(SpiQueue, SplitsAtTheBufferSize)
{
    RecordingSpi spi;
    SpiQueue queue(spi, 4'000'000);
    queue.append(counting_bytes(9000));
    queue.flush();
    EXPECT_EQ(spi.received.calls, (std::vector<Sizes>{{4096}, {4096}, {808}}));
    EXPECT_EQ(spi.received.bytes, counting_bytes(9000));
}

TEST(SpiQueue, CountsEachTransferAs128Bytes)
{
    EXPECT_EQ(send_with_delays(4096, 40), (std::vector{Sizes(32, 1), Sizes(8, 1)}));
}

TEST(SpiQueue, NeverPuts512TransfersInAMessage)
{
    EXPECT_EQ(send_with_delays(1 << 20, 600), (std::vector{Sizes(511, 1), Sizes(89, 1)}));
}

TEST(I2cQueue, KeepsTo42MessagesOf8192Bytes)
{
    Received received;
    I2cQueue queue(std::make_unique<RecordingI2c>(received));
    for (int i = 0; i < 43; ++i) {
        queue.begin_message(1);
        queue.append(0);
    }
    queue.begin_message(1);
    const std::vector<std::uint8_t> frame = counting_bytes(8193);
    EXPECT_EQ(queue.append(frame).size(), 1U);
    queue.flush();
    EXPECT_EQ(received.calls, (std::vector{Sizes(42, 1), Sizes{1, 8192}}));
}

} // namespace lcdfb::port
