#include "i2c/bus_file.hpp"

#include <fmt/format.h>
#include <gmock/gmock.h>

#include <linux/i2c-dev.h>

namespace lcdfb::i2c {
namespace {

using namespace std::chrono_literals;
using testing::ElementsAre;
using testing::IsEmpty;
using ByteList = std::vector<std::uint8_t>;

constexpr std::uint8_t own_address = 0x3c;
constexpr unsigned absent_bus = 249;

/// Logs each message, as "w0102" or "r2". Reads count up from 1.
struct LoggingDevice final : Device {
    void write(Bytes message) override { log += fmt::format("w{:02x} ", fmt::join(message, "")); }

    void read(std::span<std::uint8_t> message) override
    {
        log += fmt::format("r{} ", message.size());
        for (std::uint8_t& byte : message)
            byte = ++last;
    }

    std::string log;
    std::uint8_t last = 0;
};

template <typename T>
void append(ByteList& bytes, const T& value)
{
    const auto* first = reinterpret_cast<const std::uint8_t*>(&value);
    std::copy_n(first, sizeof value, std::back_inserter(bytes));
}

struct OpenBus : testing::Test {
    OpenBus()
    {
        call({PRELOAD_I2C_OPEN, absent_bus});
        call({I2C_SLAVE, own_address});
    }

    Answer call(const preload_i2c_call& head, const ByteList& buffers = {})
    {
        ByteList packet;
        append(packet, head);
        std::ranges::copy(buffers, std::back_inserter(packet));
        return file.call(packet);
    }

    Answer transfer(const std::vector<preload_i2c_message>& messages, const ByteList& bytes)
    {
        ByteList buffers;
        for (const preload_i2c_message& message : messages)
            append(buffers, message);
        std::ranges::copy(bytes, std::back_inserter(buffers));
        return call({I2C_RDWR, static_cast<std::uint32_t>(messages.size())}, buffers);
    }

    /// What the call puts on the wires.
    std::string smbus(std::uint16_t read_write, std::uint32_t size, const ByteList& data)
    {
        EXPECT_EQ(call({I2C_SMBUS, size, read_write, 0xcc}, data).result, 0) << size;
        return std::exchange(device.log, "");
    }

    LoggingDevice device;
    Bus bus{device, own_address};
    BusFile file{bus};
};

TEST_F(OpenBus, SpellsOutEachSmbusCall)
{
    constexpr std::uint16_t write = I2C_SMBUS_WRITE;
    constexpr std::uint16_t read = I2C_SMBUS_READ;
    EXPECT_EQ(smbus(write, I2C_SMBUS_QUICK, {}), "w ");
    EXPECT_EQ(smbus(read, I2C_SMBUS_QUICK, {}), "r0 ");
    EXPECT_EQ(smbus(write, I2C_SMBUS_BYTE, {}), "wcc ");
    EXPECT_EQ(smbus(read, I2C_SMBUS_BYTE, {0}), "r1 ");
    EXPECT_EQ(smbus(write, I2C_SMBUS_BYTE_DATA, {1}), "wcc01 ");
    EXPECT_EQ(smbus(read, I2C_SMBUS_BYTE_DATA, {0}), "wcc r1 ");
    EXPECT_EQ(smbus(write, I2C_SMBUS_WORD_DATA, {1, 2}), "wcc0102 ");
    EXPECT_EQ(smbus(read, I2C_SMBUS_WORD_DATA, {0, 0}), "wcc r2 ");
    EXPECT_EQ(smbus(write, I2C_SMBUS_PROC_CALL, {1, 2}), "wcc0102 r2 ");
    EXPECT_EQ(smbus(write, I2C_SMBUS_BLOCK_DATA, {2, 7, 8, 9}), "wcc020708 ");
    EXPECT_EQ(smbus(write, I2C_SMBUS_I2C_BLOCK_DATA, {2, 7, 8, 9}), "wcc0708 ");
    EXPECT_EQ(smbus(read, I2C_SMBUS_I2C_BLOCK_DATA, {3}), "wcc r3 ");
    EXPECT_EQ(smbus(read, I2C_SMBUS_I2C_BLOCK_BROKEN, {3}), "wcc r32 ");
}

TEST_F(OpenBus, ReturnsWhatWasRead)
{
    EXPECT_THAT(call({I2C_SMBUS, I2C_SMBUS_I2C_BLOCK_DATA, I2C_SMBUS_READ}, {2, 0, 0}).bytes,
                ElementsAre(2, 1, 2));
    EXPECT_THAT(call({PRELOAD_I2C_READ, 1}).bytes, ElementsAre(3));
    const Answer answer =
        transfer({{own_address, I2C_M_RD, 1}, {own_address, 0, 1}, {own_address, I2C_M_RD, 2}},
                 {0, 9, 0, 0});
    EXPECT_EQ(answer.result, 3);
    EXPECT_THAT(answer.bytes, ElementsAre(4, 5, 6));
}

TEST_F(OpenBus, NothingElseAnswersOnABusThatDoesNotExist)
{
    EXPECT_EQ(transfer({{own_address, 0, 1}, {0x48, 0, 1}, {own_address, 0, 1}}, {1, 2, 3}).result,
              -EREMOTEIO);
    EXPECT_EQ(std::exchange(device.log, ""), "w01 ")
        << "a transfer ends at its first silent address";

    EXPECT_EQ(call({I2C_SLAVE, 0x3d}).result, 0);
    EXPECT_EQ(call({PRELOAD_I2C_READ, 1}).result, -EREMOTEIO);
    EXPECT_EQ(call({I2C_SMBUS, I2C_SMBUS_QUICK}).result, -EREMOTEIO);
    EXPECT_EQ(transfer({{own_address, I2C_M_TEN, 1}}, {1}).result, -EREMOTEIO);
    EXPECT_THAT(device.log, IsEmpty());
    EXPECT_THAT(bus.usage().addressed, ElementsAre(0x3c, 0x3d, 0x48));
    EXPECT_THAT(bus.usage().written, ElementsAre(0x3c, 0x48));
}

TEST_F(OpenBus, EachOpenFileHasItsOwnAddress)
{
    BusFile other(bus);
    ByteList opening;
    append(opening, preload_i2c_call{PRELOAD_I2C_OPEN, absent_bus});
    ASSERT_EQ(other.call(opening).result, 0);
    ByteList byte{1};
    EXPECT_EQ(other.write(byte), -EREMOTEIO);
    EXPECT_EQ(file.write(byte), 1);
}

TEST_F(OpenBus, KeepsTheKernelsLimits)
{
    EXPECT_EQ(call({PRELOAD_I2C_WRITE}, ByteList(9000)).result, 8192);
    EXPECT_EQ(call({PRELOAD_I2C_READ, UINT32_MAX}).bytes.size(), 8192U);
    device.log.clear();

    EXPECT_EQ(call({I2C_SLAVE, 0x80}).result, -EINVAL);
    EXPECT_EQ(call({0x07ff}).result, -ENOTTY);
    EXPECT_EQ(transfer({}, {}).result, -EINVAL);
    EXPECT_EQ(transfer(std::vector(43, preload_i2c_message{own_address}), {}).result, -EINVAL);
    EXPECT_EQ(transfer({{own_address, 0, 8193}}, ByteList(8193)).result, -EINVAL);
    EXPECT_EQ(call({I2C_SMBUS, I2C_SMBUS_I2C_BLOCK_DATA}, {33}).result, -EINVAL);
    EXPECT_EQ(call({I2C_SMBUS, I2C_SMBUS_BLOCK_DATA}, {255}).result, -EINVAL);
    EXPECT_EQ(call({I2C_SMBUS, 99}, {1}).result, -EINVAL);
    EXPECT_EQ(call({I2C_SMBUS, I2C_SMBUS_BYTE, 2}).result, -EINVAL);
    EXPECT_THAT(device.log, IsEmpty());
}

TEST_F(OpenBus, RefusesPacketsThatDoNotAddUp)
{
    ByteList short_packet(3);
    EXPECT_EQ(file.call(short_packet).result, -EINVAL);
    EXPECT_EQ(call({PRELOAD_I2C_OPEN, 1}).result, -EINVAL);
    EXPECT_EQ(call({I2C_RDWR, 2}, {1, 2, 3}).result, -EINVAL);
    EXPECT_EQ(transfer({{own_address, 0, 1}, {own_address, 0, 2}}, {1, 2}).result, -EINVAL);
    EXPECT_EQ(call({I2C_SMBUS, I2C_SMBUS_BYTE_DATA}, ByteList(35)).result, -EINVAL);
    EXPECT_EQ(BusFile(bus).write(short_packet), -EINVAL);
    EXPECT_THAT(device.log, IsEmpty());
}

TEST_F(OpenBus, ChargesTimeAlsoWhereNothingAnswers)
{
    call({PRELOAD_I2C_WRITE}, ByteList(999));
    EXPECT_EQ(bus.take_time(), 22'650us);
    transfer({{0x48, 0, 1}}, {1});
    EXPECT_EQ(bus.take_time(), 150us);
}

} // namespace
} // namespace lcdfb::i2c
