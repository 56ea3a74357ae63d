#include "kernel/device.hpp"

#include "base/error.hpp"
#include "kernel/buses.hpp"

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

} // namespace

std::string permission_fix(const std::string& path)
{
    struct stat status {};
    if (::stat(path.c_str(), &status) < 0)
        return "check the permissions of its folder";
    if (status.st_gid == 0 || !(status.st_mode & S_IWGRP))
        return "no group may write to it yet; if that lasts beyond the boot, install lcdfb's udev "
               "rules (60-lcdfb.rules) and reboot";
    return fmt::format("it belongs to group {0}, so run `sudo usermod -aG {0} {1}`, then log in "
                       "again or restart the service",
                       group_name(status.st_gid), user_name(::geteuid()));
}

UniqueFd open_device(const std::string& path, DeviceKind kind, const std::string& sys)
{
    refuse_boot_flash(path, sys);
    UniqueFd device(::open(path.c_str(), O_RDWR | O_CLOEXEC | O_NOCTTY));
    if (device)
        return device;

    const int error = errno;
    std::string fix = "check that the path names the device and that its driver is loaded";
    if (error == ENOENT && kind == DeviceKind::gpio)
        fix = "`gpiodetect` lists the chips";
    else if (error == ENOENT)
        fix = missing_bus_fix(path, kind == DeviceKind::spi ? Bus::spi : Bus::i2c, sys);
    else if (error == EACCES)
        fix = permission_fix(path);
    else if (error == EPERM)
        fix = "a sandbox forbids it: see DeviceAllow= in `systemctl cat lcdfbd`, and restart the "
              "service if the driver was loaded after it";
    throw Error("cannot open {}: {}; {}", path, describe_errno(error), fix);
}

} // namespace lcdfb::port
