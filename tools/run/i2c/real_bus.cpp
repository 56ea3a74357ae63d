#include "i2c/real_bus.hpp"

#include <fcntl.h>
#include <linux/i2c-dev.h>
#include <sys/ioctl.h>

namespace lcdfb::i2c {
namespace {

int result_of(ssize_t returned)
{
    return returned < 0 ? -errno : static_cast<int>(returned);
}

} // namespace

RealBus::RealBus(unsigned number)
    : path_("/dev/i2c-" + std::to_string(number)), fd_(::open(path_.c_str(), O_RDWR | O_CLOEXEC))
{
    if (!fd_ && errno != ENOENT && errno != ENODEV)
        obstacle_ = errno;
}

/// For each address that lcdfbd drives, it locks the byte at that offset in the bus's node. If the
/// lock cannot be checked, this assumes that a panel is there.
bool RealBus::has_panel_at(std::uint16_t address) const
{
    struct flock range {};
    range.l_type = F_WRLCK;
    range.l_whence = SEEK_SET;
    range.l_start = address;
    range.l_len = 1;
    return fd_ && (::fcntl(fd_.get(), F_OFD_GETLK, &range) < 0 || range.l_type != F_UNLCK);
}

std::uint32_t RealBus::functions() const
{
    unsigned long functions = 0;
    const bool told = fd_ && ::ioctl(fd_.get(), I2C_FUNCS, &functions) == 0;
    return told ? static_cast<std::uint32_t>(functions) : 0;
}

int RealBus::set(std::uint32_t request, std::uint32_t value) const
{
    return fd_ ? result_of(::ioctl(fd_.get(), request, static_cast<unsigned long>(value))) : 0;
}

int RealBus::transfer(std::span<i2c_msg> messages) const
{
    i2c_rdwr_ioctl_data call{messages.data(), static_cast<std::uint32_t>(messages.size())};
    return fd_ ? result_of(::ioctl(fd_.get(), I2C_RDWR, &call)) : no_answer;
}

int RealBus::smbus(std::uint8_t read_write, std::uint8_t command, std::uint32_t size,
                   i2c_smbus_data& data) const
{
    i2c_smbus_ioctl_data call{read_write, command, size, &data};
    return fd_ ? result_of(::ioctl(fd_.get(), I2C_SMBUS, &call)) : no_answer;
}

int RealBus::read(std::span<std::uint8_t> bytes) const
{
    return fd_ ? result_of(::read(fd_.get(), bytes.data(), bytes.size())) : no_answer;
}

int RealBus::write(std::span<const std::uint8_t> bytes) const
{
    return fd_ ? result_of(::write(fd_.get(), bytes.data(), bytes.size())) : no_answer;
}

} // namespace lcdfb::i2c
