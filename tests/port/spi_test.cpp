#include "fake_kernel.hpp"

#include <linux/spi/spidev.h>
#include <sys/ioctl.h>

#include <array>
#include <filesystem>

namespace lcdfb::test {
namespace {

class KernelSpi : public FakeKernel {
protected:
    KernelSpi()
    {
        on_ioctl = [this](unsigned long request, void* argument) {
            if (request == SPI_IOC_RD_MODE)
                *static_cast<std::uint8_t*>(argument) = mode;
            else if (request == SPI_IOC_WR_MODE)
                mode = *static_cast<std::uint8_t*>(argument);
            else
                return transfer(static_cast<spi_ioc_transfer*>(argument), _IOC_SIZE(request));
            return 0;
        };
    }

    int transfer(const spi_ioc_transfer* first, std::size_t size)
    {
        message.assign(first, first + size / sizeof *first);
        int total = 0;
        for (const spi_ioc_transfer& each : message)
            total += static_cast<int>(each.len);
        return result.value_or(total);
    }

    std::unique_ptr<port::Spi> open(int wanted = 0) { return board.open_spi({node, wanted, 8000}); }
    auto sending(port::Spi& spi, std::size_t count) const
    {
        return [&spi, transfers = std::vector(count, port::SpiTransfer{bytes})] {
            spi.send(transfers);
        };
    }

    const std::array<std::uint8_t, 3> bytes{1, 2, 3};
    const std::string node = root.write("dev/spidev0.0", "");
    port::KernelBoard board{host()};
    std::uint8_t mode = 0;
    std::vector<spi_ioc_transfer> message;
    std::optional<int> result;
};

TEST_F(KernelSpi, SendsOneMessageOfEightBitWords)
{
    open()->send(std::array<port::SpiTransfer, 2>{{{bytes, 72}, {{}, 1600}}});
    ASSERT_EQ(message.size(), 2U);
    EXPECT_EQ(message[0].tx_buf, reinterpret_cast<std::uintptr_t>(bytes.data()));
    EXPECT_EQ(message[0].len, 3U);
    EXPECT_EQ(message[0].speed_hz, 8000U);
    EXPECT_EQ(message[0].bits_per_word, 8);
    EXPECT_EQ(message[0].delay_usecs, 72);
    EXPECT_EQ(message[0].cs_change, 0);
    EXPECT_EQ(message[1].tx_buf, 0U);
    EXPECT_EQ(message[1].delay_usecs, 1600);
}

TEST_F(KernelSpi, ClearsAnEarlierProgramsModeAndLeavesTheSelectPolarityAlone)
{
    mode = SPI_LSB_FIRST | SPI_3WIRE;
    open(3);
    EXPECT_EQ(mode, SPI_MODE_3);
    mode |= SPI_CS_HIGH;
    open(0);
    EXPECT_EQ(mode, SPI_CS_HIGH);
}

TEST_F(KernelSpi, WarnsOfAGpioSelectBesideAKernelDriver)
{
    root.write("sys/bus/spi/devices/spi0.1/modalias", "");
    std::filesystem::create_symlink(root.write("sys/drivers/mcp251x", ""),
                                    root / "sys/bus/spi/devices/spi0.1/driver");
    const auto logged = [&](bool gpio_select) {
        testing::internal::CaptureStderr();
        board.open_spi({node, 0, 8000, gpio_select});
        return testing::internal::GetCapturedStderr();
    };
    EXPECT_EQ(logged(false), "");
    EXPECT_THAT(logged(true), testing::HasSubstr("spi0.1 (mcp251x)"));
}

TEST_F(KernelSpi, ReadsTheBufferSize)
{
    EXPECT_EQ(open()->buffer_size(), 4096U);
    root.write("sys/module/spidev/parameters/bufsiz", "64\n");
    EXPECT_EQ(open()->buffer_size(), 64U);
}

TEST_F(KernelSpi, RefusesAMessageThatTheKernelWouldSilentlyDrop)
{
    const auto spi = open();
    sending(*spi, 511)();
    EXPECT_EQ(message.size(), 511U);
    EXPECT_THAT(sending(*spi, 512), fails_with("512 transfers"));
}

TEST_F(KernelSpi, AnyResultButTheByteCountFails)
{
    const auto spi = open();
    result = 0;
    EXPECT_THAT(sending(*spi, 2), fails_with(node, "sent 0 of 6 bytes"));
    result = -EMSGSIZE;
    EXPECT_THAT(sending(*spi, 2), fails_with("spidev.bufsiz"));
    result = -ETIMEDOUT;
    EXPECT_THAT(sending(*spi, 2), fails_with(node, "timed out"));
    result = -EINVAL;
    EXPECT_THAT(sending(*spi, 2), fails_with("at 8000 Hz", "raise speed_hz", "sclk"));
}

TEST_F(KernelSpi, RefusesAnotherKindOfFile)
{
    on_ioctl = nullptr;
    EXPECT_THAT([&] { open(); }, fails_with("is not an SPI device"));
}

TEST_F(KernelSpi, PanelsShareANodeButDaemonsDoNot)
{
    auto first = open(0);
    auto second = open(3);
    sending(*first, 1)();
    EXPECT_EQ(mode, SPI_MODE_0);

    port::KernelBoard rival(host());
    const auto intrude = [&] { rival.open_spi({node, 1, 8000}); };
    first.reset();
    EXPECT_THAT(intrude, fails_with(node, "locked by another program"));
    EXPECT_EQ(mode, SPI_MODE_0);
    second.reset();
    EXPECT_NO_THROW(intrude());
}

} // namespace
} // namespace lcdfb::test
