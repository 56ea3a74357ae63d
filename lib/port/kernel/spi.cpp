#include "kernel/spi.hpp"

#include "base/error.hpp"
#include "base/log.hpp"
#include "kernel/buses.hpp"
#include "kernel/device.hpp"
#include "kernel/sysfs.hpp"

#include <linux/spi/spidev.h>
#include <sys/file.h>
#include <sys/ioctl.h>

#include <array>
#include <cerrno>

namespace lcdfb::port {
namespace {

/// The kernel lowers a clock rate that is too fast for the bus, but refuses one that is too slow.
/// We pace an ST7920 or a KS0073 with a slow clock, whatever its speed_hz says.
std::string_view failure_fix(int error, std::uint32_t hz)
{
    constexpr std::uint32_t slow_hz = 1'000'000;
    if (error != EINVAL || hz >= slow_hz)
        return "`dmesg` may tell why";
    return "the bus may not clock that slowly (Amlogic's needs 325 kHz), so raise speed_hz if you "
           "have lowered it, or else replace device by the pins sclk, mosi and cs";
}

} // namespace

/// One open and locked spidev node.
class SpiDevices::Node {
public:
    Node(const std::string& path, const std::string& sys)
        : path_(path), fd_(open_device(path, DeviceKind::spi, sys))
    {
        if (::flock(fd_.get(), LOCK_EX | LOCK_NB) == 0)
            return;
        if (errno == EWOULDBLOCK)
            throw Error(
                "{0} is locked by another program, which `sudo fuser -v {0}` names; stop it "
                "(lcdfbd with `sudo systemctl stop lcdfbd.socket lcdfbd`) or choose another device",
                path_);
        throw Error("cannot lock {}: {}", path_, describe_errno(errno));
    }

    const std::string& path() const { return path_; }

    void prepare(int mode)
    {
        const std::scoped_lock lock(mutex_);
        set_mode(mode);
    }

    void transfer(int mode, std::span<spi_ioc_transfer> message, std::size_t bytes)
    {
        const std::scoped_lock lock(mutex_);
        if (mode != mode_)
            set_mode(mode);

        // This spells out SPI_IOC_MESSAGE(), because in C++ that macro takes only a constant.
        const unsigned long request = _IOC(_IOC_WRITE, SPI_IOC_MAGIC, 0, message.size_bytes());
        const int sent = ::ioctl(fd_.get(), request, message.data());
        if (sent < 0 && errno == EMSGSIZE)
            throw Error("{} refused a message of {} bytes as too long; add spidev.bufsiz=65536 to "
                        "the kernel's command line",
                        path_, bytes);
        if (sent < 0)
            throw Error("cannot write to {} at {} Hz: {}; {}", path_, message.front().speed_hz,
                        describe_errno(errno), failure_fix(errno, message.front().speed_hz));
        if (static_cast<std::size_t>(sent) != bytes)
            throw Error("{} sent {} of {} bytes; `dmesg` may tell why", path_, sent, bytes);
    }

private:
    /// Mode bits stay set after their program exits, so this also clears bits such as LSB-first. It
    /// keeps only the select's polarity, which the device tree sets to match the board's wiring.
    void set_mode(int mode)
    {
        std::uint8_t bits = 0;
        if (::ioctl(fd_.get(), SPI_IOC_RD_MODE, &bits) < 0)
            throw Error("{} is not an SPI device: {}; set device to a node such as /dev/spidev0.0",
                        path_, describe_errno(errno));
        bits = static_cast<std::uint8_t>((bits & SPI_CS_HIGH) | (mode & SPI_MODE_3));
        if (::ioctl(fd_.get(), SPI_IOC_WR_MODE, &bits) < 0)
            throw Error("{} refuses SPI mode {}: {}; use another bus, or the pins sclk and mosi",
                        path_, mode, describe_errno(errno));
        mode_ = mode;
    }

    std::string path_;
    UniqueFd fd_;
    std::mutex mutex_;
    int mode_ = -1;
};

namespace {

/// One panel's use of a spidev node, which other panels may share.
class Spidev final : public Spi {
public:
    Spidev(std::shared_ptr<SpiDevices::Node> node, const SpiSettings& settings,
           std::size_t buffer_size)
        : node_(std::move(node)), mode_(settings.mode), hz_(settings.hz), buffer_size_(buffer_size)
    {
        node_->prepare(mode_);
    }

    std::size_t buffer_size() const override { return buffer_size_; }

    void send(std::span<const SpiTransfer> transfers) override
    {
        if (transfers.size() > message_.size())
            throw Error("{} transfers do not fit in one message to {}; this is a bug in lcdfb",
                        transfers.size(), node_->path());
        std::size_t bytes = 0;
        for (std::size_t i = 0; i < transfers.size(); ++i) {
            message_[i] = describe(transfers[i]);
            bytes += transfers[i].bytes.size();
        }
        node_->transfer(mode_, std::span(message_).first(transfers.size()), bytes);
    }

private:
    /// With more transfers, the size would overflow in the ioctl number, and the kernel would send
    /// nothing.
    static constexpr std::size_t most_transfers = _IOC_SIZEMASK / sizeof(spi_ioc_transfer);

    spi_ioc_transfer describe(const SpiTransfer& transfer) const
    {
        spi_ioc_transfer result{};
        if (!transfer.bytes.empty())
            result.tx_buf = reinterpret_cast<std::uintptr_t>(transfer.bytes.data());
        result.len = static_cast<std::uint32_t>(transfer.bytes.size());
        result.speed_hz = hz_;
        result.delay_usecs = transfer.delay_us;
        result.bits_per_word = 8;
        return result;
    }

    std::shared_ptr<SpiDevices::Node> node_;
    int mode_;
    std::uint32_t hz_;
    std::size_t buffer_size_;
    std::array<spi_ioc_transfer, most_transfers> message_{};
};

} // namespace

std::shared_ptr<SpiDevices::Node> SpiDevices::share(const std::string& device)
{
    const std::scoped_lock lock(mutex_);
    std::weak_ptr<Node>& known = nodes_[sysfs::resolve(device)];
    std::shared_ptr<Node> node = known.lock();
    if (!node)
        known = node = std::make_shared<Node>(device, sys_);
    return node;
}

std::unique_ptr<Spi> SpiDevices::open(const SpiSettings& settings)
{
    constexpr std::uint64_t default_bufsiz = 4096;
    const std::uint64_t bufsiz =
        sysfs::read_number(sys_ + "/module/spidev/parameters/bufsiz").value_or(default_bufsiz);
    auto spi = std::make_unique<Spidev>(share(settings.device), settings,
                                        static_cast<std::size_t>(bufsiz));
    if (!settings.gpio_select)
        return spi;
    if (const std::optional<std::string> neighbour = kernel_neighbour(settings.device, sys_))
        log::warning("{}", describe_gpio_select_hazard(settings.device, *neighbour));
    return spi;
}

} // namespace lcdfb::port
