#include "kernel/i2c.hpp"

#include "base/error.hpp"
#include "kernel/buses.hpp"
#include "kernel/device.hpp"
#include "kernel/sysfs.hpp"
#include "port/line_names.hpp"

#include <fcntl.h>
#include <linux/i2c-dev.h>
#include <linux/i2c.h>
#include <sys/ioctl.h>
extern "C" {
#include <i2c/smbus.h>
}

#include <cerrno>
#include <filesystem>

namespace lcdfb::port {
namespace {

/// Adapters differ in what they return for a missing acknowledge.
bool is_nack(int error)
{
    return error == EREMOTEIO || error == ENXIO || error == EIO;
}

/// Whether this is an error that adapters return, before they send anything, for a message that is
/// too long for them.
bool is_refusal(int error)
{
    return error == EOPNOTSUPP || error == EINVAL || error == EMSGSIZE;
}

/// One address on an open bus.
class I2cTarget {
public:
    I2cTarget(I2cSettings settings, const std::string& sys)
        : settings_(std::move(settings)), fd_(open_device(settings_.device, DeviceKind::i2c, sys))
    {
        if (::ioctl(fd(), I2C_FUNCS, &functions_) < 0)
            throw Error("{} is not an I2C bus: {}; set device to a node such as /dev/i2c-1",
                        settings_.device, describe_errno(errno));
        // Only SMBus calls need I2C_SLAVE. We always call it, because I2C_RDWR would not notice
        // that a kernel driver owns the address.
        if (::ioctl(fd(), I2C_SLAVE, static_cast<unsigned long>(address())) == 0)
            return;
        if (errno == EBUSY)
            throw Error("a kernel driver owns {}; check the address, or remove that driver's "
                        "dtoverlay line",
                        name());
        throw Error("cannot select {}: {}; an address has seven bits", name(),
                    describe_errno(errno));
    }

    int fd() const { return fd_.get(); }
    std::uint8_t address() const { return settings_.address; }
    bool can(unsigned long functions) const { return (functions_ & functions) == functions; }
    std::string name() const
    {
        return fmt::format("address {:#04x} on {}", address(), settings_.device);
    }

    /// Locks one byte of the device node, at the offset that equals the address. The bus's other
    /// addresses stay free.
    void lock() const
    {
        struct flock range {};
        range.l_type = F_WRLCK;
        range.l_whence = SEEK_SET;
        range.l_start = address();
        range.l_len = 1;
        if (::fcntl(fd(), F_OFD_SETLK, &range) == 0)
            return;
        if (errno == EAGAIN || errno == EACCES)
            throw Error("{} is locked by another program, which `sudo fuser -v {}` names; stop it "
                        "(lcdfbd with `sudo systemctl stop lcdfbd.socket lcdfbd`) or choose "
                        "another address",
                        name(), settings_.device);
        throw Error("cannot lock {}: {}", name(), describe_errno(errno));
    }

    [[noreturn]] void fail(int error) const
    {
        if (is_nack(error))
            throw Error("no answer from {} ({}); {}", name(), describe_errno(error),
                        silent_address_fix(settings_));
        throw Error("cannot write to {}: {}; {}", name(), describe_errno(error),
                    is_refusal(error) ? "this adapter cannot send such messages, so use another "
                                        "bus (on a Raspberry Pi, dtoverlay=i2c-gpio makes one)"
                                      : "check SDA, SCL and their pull-ups");
    }

private:
    I2cSettings settings_;
    UniqueFd fd_;
    unsigned long functions_ = 0;
};

/// Writes to one address through i2c-dev. It uses SMBus calls if the adapter has no others.
class I2cDev final : public I2c {
public:
    I2cDev(const I2cSettings& settings, const std::string& sys)
        : target_(settings, sys), adapter_(measure(target_, settings.assumed_hz))
    {
        const std::optional<std::uint32_t> hz = i2c_clock(settings.device, sys);
        adapter_.hz = hz.value_or(adapter_.hz);
        adapter_.hz_is_assumed = !hz;
        target_.lock();
    }

    I2cAdapter adapter() const override { return adapter_; }

    bool send(Bytes message) override
    {
        if (message.empty() || message.size() > adapter_.bytes_per_message)
            throw Error("a write to {} is outside the adapter's limits; this is a bug in lcdfb",
                        target_.name());
        if ((target_.can(I2C_FUNC_I2C) ? write_plain(message) : write_smbus(message)) >= 0)
            return true;
        if (!is_refusal(errno) || message.size() <= short_message)
            target_.fail(errno);
        return false;
    }

private:
    static I2cAdapter measure(const I2cTarget& target, std::uint32_t hz)
    {
        constexpr std::size_t longest_i2c_dev_message = 8192;
        constexpr auto short_writes = I2C_FUNC_SMBUS_WRITE_BYTE | I2C_FUNC_SMBUS_WRITE_BYTE_DATA;
        if (target.can(I2C_FUNC_I2C))
            return {hz, longest_i2c_dev_message};
        if (target.can(short_writes | I2C_FUNC_SMBUS_WRITE_I2C_BLOCK))
            return {hz, I2C_SMBUS_BLOCK_MAX};
        if (target.can(short_writes))
            return {hz, 2};
        throw Error("cannot reach {}: the adapter has neither plain I2C nor SMBus byte writes; use "
                    "another bus",
                    target.name());
    }

    int write_plain(Bytes bytes) const
    {
        // The kernel only reads the buffer of a write.
        i2c_msg message{target_.address(), 0, static_cast<std::uint16_t>(bytes.size()),
                        const_cast<std::uint8_t*>(bytes.data())};
        i2c_rdwr_ioctl_data call{&message, 1};
        const int sent = ::ioctl(target_.fd(), I2C_RDWR, &call);
        if (sent == 0)
            target_.fail(EIO);
        return sent;
    }

    /// On the wire an SMBus "command" is just the first byte.
    int write_smbus(Bytes message) const
    {
        if (message.size() == 1)
            return i2c_smbus_write_byte(target_.fd(), message[0]);
        if (message.size() == 2)
            return i2c_smbus_write_byte_data(target_.fd(), message[0], message[1]);
        return i2c_smbus_write_i2c_block_data(
            target_.fd(), message[0], static_cast<std::uint8_t>(message.size() - 1), &message[1]);
    }

    I2cTarget target_;
    I2cAdapter adapter_;
};

} // namespace

std::unique_ptr<I2c> open_i2c_dev(const I2cSettings& settings, const std::string& sys)
{
    return std::make_unique<I2cDev>(settings, sys);
}

// A multiplexer's channel lies in the folder of the bus that feeds it.
std::string i2c_root_bus(const std::string& device, const std::string& sys)
{
    std::string bus = node_name(device, sys);
    std::filesystem::path folder =
        sysfs::resolve(fmt::format("{}/class/i2c-dev/{}/device", sys, bus));
    for (; number_after("i2c-", folder.filename().string()); folder = folder.parent_path())
        bus = folder.filename();
    return bus;
}

std::optional<std::uint32_t> i2c_clock(const std::string& device, const std::string& sys)
{
    const std::vector<std::uint32_t> cells = sysfs::read_cells(fmt::format(
        "{}/class/i2c-dev/{}/device/of_node/clock-frequency", sys, i2c_root_bus(device, sys)));
    return cells.size() == 1 && cells[0] != 0 ? std::optional(cells[0]) : std::nullopt;
}

Presence probe_i2c(const std::string& device, std::uint8_t address)
{
    const I2cTarget target({device, address}, "/sys");
    if (!target.can(I2C_FUNC_SMBUS_QUICK)) {
        const bool read =
            target.can(I2C_FUNC_SMBUS_READ_BYTE) && i2c_smbus_read_byte(target.fd()) >= 0;
        return read ? Presence::answers : Presence::unknown;
    }
    if (i2c_smbus_write_quick(target.fd(), I2C_SMBUS_WRITE) == 0)
        return Presence::answers;
    if (errno == EOPNOTSUPP)
        return Presence::unknown;
    if (!is_nack(errno))
        target.fail(errno);
    return Presence::silent;
}

std::string silent_address_fix(const I2cSettings& settings)
{
    const std::string node = node_name(settings.device);
    return fmt::format(
        "check power, SDA and SCL, and the address{}{} (`i2cdetect -y {}` shows what "
        "answers)",
        settings.other_addresses.empty() ? "" : ": ", settings.other_addresses,
        node.substr(node.rfind('-') + 1));
}

} // namespace lcdfb::port
