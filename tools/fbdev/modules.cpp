#include "modules.hpp"

#include "base/log.hpp"
#include "program/failure.hpp"

#include <spawn.h>
#include <sys/wait.h>
#include <unistd.h>

#include <array>
#include <cerrno>

namespace lcdfb::fbdev {
namespace {

struct Module {
    const char* name;
    const char* driver; ///< This exists once the module is loaded, and also if it is built in.
};

constexpr Module vhci_module{"vhci-hcd", "/sys/bus/platform/drivers/vhci_hcd"};
constexpr Module gud_module{"gud", "/sys/bus/usb/drivers/gud"};

bool is_loaded(const Module& module)
{
    return ::access(module.driver, F_OK) == 0;
}

/// The caller looks at the result in sysfs, so modprobe's own status does not matter.
void run_modprobe(const Module& module)
{
    const std::array<const char*, 5> command{"/sbin/modprobe", "--quiet", "--use-blacklist",
                                             module.name, nullptr};
    pid_t child = 0;
    int code = ::posix_spawn(&child, command.front(), nullptr, nullptr,
                             const_cast<char* const*>(command.data()), environ);
    if (code == 0 && ::waitpid(child, nullptr, 0) < 0)
        code = errno;
    if (code != 0 && code != ENOENT)
        log::warning("cannot run {}: {}", command.front(), describe_errno(code));
}

bool try_to_load(const Module& module)
{
    if (!is_loaded(module) && ::geteuid() == 0)
        run_modprobe(module);
    return is_loaded(module);
}

} // namespace

void require_kernel_modules()
{
    const bool has_vhci = try_to_load(vhci_module);
    const bool has_gud = try_to_load(gud_module);
    if (has_vhci && has_gud)
        return;
    const char* missing = has_vhci ? "gud is not" : has_gud ? "vhci-hcd is not" : "neither is";
    throw SetupError("a framebuffer device needs the kernel modules vhci-hcd and gud, and {} "
                     "loaded; `sudo modprobe -a vhci-hcd gud` shows whether this kernel has them. "
                     "Raspberry Pi OS has both, but Debian's own kernel lacks gud. Without them, "
                     "use `lcdfbctl run -- PROGRAM`",
                     missing);
}

} // namespace lcdfb::fbdev
