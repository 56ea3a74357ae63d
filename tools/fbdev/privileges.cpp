#include "privileges.hpp"

#include "base/error.hpp"
#include "base/log.hpp"

#include <grp.h>
#include <linux/capability.h>
#include <sys/prctl.h>
#include <sys/stat.h>
#include <sys/syscall.h>
#include <unistd.h>

#include <array>
#include <cerrno>

namespace lcdfb::fbdev {
namespace {

/// The kernel's own number for that user, which needs no entry in /etc/passwd.
constexpr uid_t nobody = 65534;

void require(bool done, std::string_view action)
{
    if (!done)
        throw Error("cannot {}: {}", action, describe_errno(errno));
}

void empty_bounding_set()
{
    // Reading fails past the last capability that this kernel knows.
    for (unsigned long capability = 0; ::prctl(PR_CAPBSET_READ, capability) >= 0; ++capability) {
        // EPERM is harmless: with no_new_privs, the process cannot gain these capabilities anyway.
        require(::prctl(PR_CAPBSET_DROP, capability) == 0 || errno == EPERM,
                "give up the capability bounding set");
    }
}

void become_nobody(const std::string& daemon_file)
{
    struct stat status {};
    require(::stat(daemon_file.c_str(), &status) == 0, "find the group of " + daemon_file);
    const gid_t group = status.st_gid;
    require(::setgroups(0, nullptr) == 0 && ::setresgid(group, group, group) == 0 &&
                ::setresuid(nobody, nobody, nobody) == 0,
            "give up root");
    if (::access(daemon_file.c_str(), W_OK) < 0)
        log::warning("the picture will not come back after a restart of lcdfbd, since group {} "
                     "cannot reach {}; let that group into the folders above it",
                     group, daemon_file);
}

void clear_capabilities()
{
    __user_cap_header_struct header{.version = _LINUX_CAPABILITY_VERSION_3};
    const std::array<__user_cap_data_struct, _LINUX_CAPABILITY_U32S_3> none{};
    require(::syscall(SYS_capset, &header, none.data()) == 0, "give up the capabilities");
}

} // namespace

void drop_privileges(const std::string& daemon_file)
{
    require(::prctl(PR_SET_NO_NEW_PRIVS, 1UL, 0UL, 0UL, 0UL) == 0, "rule out new privileges");
    empty_bounding_set();
    if (::geteuid() == 0)
        become_nobody(daemon_file);
    clear_capabilities();
}

} // namespace lcdfb::fbdev
