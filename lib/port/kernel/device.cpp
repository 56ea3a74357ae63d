#include "kernel/device.hpp"

#include "base/error.hpp"
#include "base/names.hpp"
#include "kernel/sysfs.hpp"

#include <fcntl.h>
#include <grp.h>
#include <pwd.h>
#include <sys/stat.h>

#include <array>
#include <cerrno>

namespace lcdfb::port {
namespace {

using AccountBuffer = std::array<char, 16384>;

std::string group_name(gid_t id)
{
    AccountBuffer buffer{};
    group entry{};
    group* found = nullptr;
    const int error = ::getgrgid_r(id, &entry, buffer.data(), buffer.size(), &found);
    return error == 0 && found ? found->gr_name : std::to_string(id);
}

std::string user_name(uid_t id)
{
    AccountBuffer buffer{};
    passwd entry{};
    passwd* found = nullptr;
    const int error = ::getpwuid_r(id, &entry, buffer.data(), buffer.size(), &found);
    return error == 0 && found ? found->pw_name : std::to_string(id);
}

/// The line of a Raspberry Pi's config.txt that creates a node, such as spidev1.0 or i2c-3.
std::string boot_setting(std::string_view name)
{
    constexpr std::string_view spi = "spidev";
    constexpr std::string_view i2c = "i2c-";
    if (name.starts_with(i2c)) {
        const std::string_view bus = name.substr(i2c.size());
        return bus == "1" ? "dtparam=i2c_arm=on" : fmt::format("dtoverlay=i2c{}", bus);
    }
    const std::size_t dot = name.find('.');
    if (!name.starts_with(spi) || name.starts_with("spidev0.") || dot == std::string_view::npos)
        return "dtparam=spi=on";
    const int selects = name.ends_with(".0") ? 1 : name.ends_with(".1") ? 2 : 3;
    return fmt::format("dtoverlay=spi{}-{}cs", name.substr(spi.size(), dot - spi.size()), selects);
}

std::string missing_device_fix(const std::string& path, DeviceKind kind)
{
    const std::size_t name_start = path.rfind('/') + 1;
    const std::string folder = path.substr(0, name_start);
    const std::string name = path.substr(name_start);
    if (kind == DeviceKind::gpio)
        return "`gpiodetect` lists the chips";

    const bool spi = kind == DeviceKind::spi;
    const std::string prefix = spi ? "spidev" : "i2c-";
    const std::string usual = spi ? "spidev0.0" : "i2c-1";
    std::string fix = fmt::format(
        "enable {} (on a Raspberry Pi, add {} to /boot/firmware/config.txt and reboot){}",
        spi ? "SPI" : "I2C", boot_setting(name.starts_with(prefix) ? name : usual),
        spi ? "" : " and load the i2c-dev module");

    std::vector<std::string> others = sysfs::list(folder, prefix);
    for (std::string& other : others)
        other.insert(0, folder);
    if (!others.empty())
        fix += fmt::format(", or set device to {}", list_choices(others));
    return fix;
}

} // namespace

std::string permission_fix(const std::string& path)
{
    struct stat status {};
    if (::stat(path.c_str(), &status) < 0)
        return "check the permissions of its folder";
    if (status.st_gid == 0 || !(status.st_mode & S_IWGRP))
        return "no group may write to it, so install lcdfb's udev rules (60-lcdfb.rules) and "
               "reboot";
    return fmt::format("it belongs to group {0}, so run `sudo usermod -aG {0} {1}`, then log in "
                       "again or restart the service",
                       group_name(status.st_gid), user_name(::geteuid()));
}

UniqueFd open_device(const std::string& path, DeviceKind kind)
{
    UniqueFd device(::open(path.c_str(), O_RDWR | O_CLOEXEC | O_NOCTTY));
    if (device)
        return device;

    const int error = errno;
    std::string fix = "check that the path names the device and that its driver is loaded";
    if (error == ENOENT)
        fix = missing_device_fix(path, kind);
    else if (error == EACCES)
        fix = permission_fix(path);
    else if (error == EPERM)
        fix = "a sandbox forbids it: see DeviceAllow= in `systemctl cat lcdfbd`, and restart the "
              "service if the driver was loaded after it";
    throw Error("cannot open {}: {}; {}", path, describe_errno(error), fix);
}

} // namespace lcdfb::port
