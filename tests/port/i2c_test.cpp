#include "fake_kernel.hpp"
#include "kernel/i2c.hpp"

#include <linux/i2c-dev.h>
#include <linux/i2c.h>

#include <filesystem>

namespace lcdfb::test {
namespace {

using Message = std::vector<std::uint8_t>;
using port::Presence;

class KernelI2c : public FakeKernel {
protected:
    KernelI2c()
    {
        on_ioctl = [this](unsigned long request, void* argument) {
            if (request == I2C_FUNCS) {
                *static_cast<unsigned long*>(argument) = functions;
                return 0;
            }
            if (request == I2C_SLAVE) {
                selected = reinterpret_cast<std::uintptr_t>(argument);
                return select_result;
            }
            if (result)
                return *result;
            return request == I2C_RDWR ? plain(*static_cast<i2c_rdwr_ioctl_data*>(argument))
                                       : smbus(*static_cast<i2c_smbus_ioctl_data*>(argument));
        };
    }

    int plain(const i2c_rdwr_ioctl_data& call)
    {
        if (!(functions & I2C_FUNC_I2C))
            return -EOPNOTSUPP;
        EXPECT_EQ(call.nmsgs, 1U);
        const i2c_msg& message = *call.msgs;
        EXPECT_EQ(message.addr, 0x27);
        EXPECT_EQ(message.flags, 0);
        wire.emplace_back(message.buf, message.buf + message.len);
        return 1;
    }

    int smbus(const i2c_smbus_ioctl_data& call)
    {
        EXPECT_EQ(selected, 0x27U);
        if (call.read_write == I2C_SMBUS_READ)
            return 0;
        Message& message = wire.emplace_back();
        if (call.size != I2C_SMBUS_QUICK)
            message.push_back(call.command);
        if (call.size == I2C_SMBUS_BYTE_DATA)
            message.push_back(call.data->byte);
        if (call.size == I2C_SMBUS_I2C_BLOCK_BROKEN || call.size == I2C_SMBUS_I2C_BLOCK_DATA)
            std::copy_n(&call.data->block[1], call.data->block[0], std::back_inserter(message));
        return 0;
    }

    std::unique_ptr<port::I2c> open(std::uint8_t address = 0x27)
    {
        return board.open_i2c({node, address, 400'000, "it can be at 0x3f"});
    }

    auto sending(const Message& message)
    {
        return [this, message] { EXPECT_TRUE(open()->send(message)); };
    }

    const std::string node = root.write("dev/i2c-1", "");
    port::KernelBoard board{host()};
    unsigned long functions = I2C_FUNC_I2C | I2C_FUNC_SMBUS_EMUL;
    std::uintptr_t selected = 0;
    int select_result = 0;
    std::optional<int> result;
    std::vector<Message> wire;
};

TEST_F(KernelI2c, SendsAMessageUpToTheKernelsLimit)
{
    const Message longest(8192, 7);
    sending(longest)();
    EXPECT_EQ(wire, std::vector(1, longest));
    EXPECT_THAT(sending(Message(8193)), fails_with("limits"));
}

TEST_F(KernelI2c, ARefusalIsAnErrorOnlyForAShortMessage)
{
    for (const int error : {EINVAL, EOPNOTSUPP, EMSGSIZE}) {
        result = -error;
        EXPECT_FALSE(open()->send(Message(9)));
        EXPECT_THAT(sending(Message(8)), fails_with(node, "another bus"));
    }
    result = -ETIMEDOUT;
    EXPECT_THAT(sending(Message(100)), fails_with(node, "pull-ups"));
}

TEST_F(KernelI2c, AnSmbusAdapterCarriesTheSameBytes)
{
    functions = I2C_FUNC_SMBUS_EMUL;
    EXPECT_EQ(open()->adapter().bytes_per_message, 32U);
    const std::vector<Message> messages = {{1}, {2, 3}, {4, 5, 6}, Message(32, 7)};
    for (const Message& message : messages)
        sending(message)();
    EXPECT_EQ(wire, messages);

    functions = I2C_FUNC_SMBUS_BYTE | I2C_FUNC_SMBUS_BYTE_DATA;
    EXPECT_EQ(open()->adapter().bytes_per_message, 2U);
    functions = I2C_FUNC_SMBUS_QUICK;
    EXPECT_THAT([&] { open(); }, fails_with(node, "another bus"));
}

TEST_F(KernelI2c, EveryKindOfNackNamesBusAddressAndAlternative)
{
    for (const unsigned long adapter : {I2C_FUNC_I2C, I2C_FUNC_SMBUS_EMUL}) {
        functions = adapter;
        for (const int error : {EREMOTEIO, ENXIO, EIO}) {
            result = -error;
            EXPECT_THAT(sending({1}), fails_with("no answer from address 0x27 on " + node, "0x3f",
                                                 "i2cdetect -y 1"));
        }
    }
}

TEST_F(KernelI2c, AShortCountFails)
{
    result = 0;
    EXPECT_THAT(sending({1}), fails_with(node));
}

TEST_F(KernelI2c, TakesTheClockFromTheDeviceTree)
{
    EXPECT_EQ(open()->adapter().hz, 400'000U);
    EXPECT_TRUE(open()->adapter().hz_is_assumed);
    root.write("sys/class/i2c-dev/i2c-1/device/of_node/clock-frequency", {"\0\x01\x86\xa0", 4});
    EXPECT_EQ(open()->adapter().hz, 100'000U);
    EXPECT_FALSE(open()->adapter().hz_is_assumed);
}

TEST_F(KernelI2c, AMultiplexersChannelRunsAtItsBussClock)
{
    root.write("sys/class/i2c-dev/i2c-1/device/of_node/clock-frequency", {"\0\x01\x86\xa0", 4});
    root.write("sys/devices/i2c-1/i2c-23/name", "");
    root.write("sys/class/i2c-dev/i2c-23/name", "");
    std::filesystem::create_symlink(root / "sys/devices/i2c-1/i2c-23",
                                    root / "sys/class/i2c-dev/i2c-23/device");
    EXPECT_EQ(port::i2c_clock(root.write("dev/i2c-23", ""), host().sys), 100'000U);
}

TEST_F(KernelI2c, AnAddressHasOneOwner)
{
    auto first = open();
    EXPECT_THAT([&] { open(); }, fails_with("0x27", "locked by another program"));
    EXPECT_NO_THROW(open(0x26));
    first.reset();
    EXPECT_NO_THROW(open());

    select_result = -EBUSY;
    EXPECT_THAT([&] { open(); }, fails_with("a kernel driver owns address 0x27"));
}

TEST_F(KernelI2c, AProbeWritesNoByteAndWorksBesideTheDaemon)
{
    const auto daemon = open();
    EXPECT_EQ(port::probe_i2c(node, 0x27), Presence::answers);
    EXPECT_EQ(wire, std::vector<Message>(1));
    result = -EREMOTEIO;
    EXPECT_EQ(port::probe_i2c(node, 0x27), Presence::silent);

    functions &= ~I2C_FUNC_SMBUS_QUICK;
    EXPECT_EQ(port::probe_i2c(node, 0x27), Presence::unknown);
    result.reset();
    EXPECT_EQ(port::probe_i2c(node, 0x27), Presence::answers);
}

} // namespace
} // namespace lcdfb::test
