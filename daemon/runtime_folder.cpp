#include "daemon/runtime_folder.hpp"

#include "base/error.hpp"
#include "base/file.hpp"
#include "base/log.hpp"
#include "kernel/sysfs.hpp"
#include "protocol/socket.hpp"

#include <fcntl.h>
#include <sys/socket.h>
#include <sys/stat.h>
#include <systemd/sd-daemon.h>

#include <array>
#include <cerrno>
#include <climits>
#include <cstdlib>

namespace lcdfb::daemon {
namespace {

/// Returns the name of a process's program, or an empty string if /proc hides the process.
std::string program_of(pid_t process)
{
    return port::sysfs::read_line(fmt::format("/proc/{}/comm", process));
}

[[noreturn]] void refuse_second_daemon(const std::string& folder, pid_t process)
{
    throw Error("another lcdfbd is already running in {}, as process {}; stop it, or choose "
                "another --runtime-dir",
                folder, process);
}

/// Opens or creates a file that clients cannot open. Returns no descriptor if the existing file is
/// not private, because somebody else could then lock it.
UniqueFd open_private_file(const std::string& path, uid_t folder_owner)
{
    constexpr int flags = O_RDWR | O_NOFOLLOW | O_NONBLOCK | O_NOCTTY | O_CLOEXEC;
    UniqueFd file(::open(path.c_str(), flags | O_CREAT | O_EXCL, S_IRUSR | S_IWUSR));
    if (file) {
        // After a run by root, the service's user has to open the same file.
        if (::geteuid() == 0 && ::fchown(file.get(), folder_owner, -1) < 0)
            log::debug("cannot give {} to the folder's owner: {}", path, describe_errno(errno));
        return file;
    }
    if (errno != EEXIST)
        throw Error("cannot create {}: {}; choose a --runtime-dir that you can write to", path,
                    describe_errno(errno));

    file.reset(::open(path.c_str(), flags));
    struct stat status {};
    if (!file || ::fstat(file.get(), &status) < 0 || !S_ISREG(status.st_mode) ||
        (status.st_mode & (S_IRWXG | S_IRWXO)) != 0 ||
        (status.st_uid != ::geteuid() && status.st_uid != folder_owner))
        return {};
    return file;
}

/// Anyone who can open a file or a folder can lock it, so the lock is on a file that clients cannot
/// open. That file is never removed or replaced. Otherwise two daemons could each lock a different
/// file.
UniqueFd lock_folder(const std::string& folder, uid_t owner)
{
    std::string path = folder + "/.lock";
    UniqueFd file;
    for (int number = 1; !(file = open_private_file(path, owner)); ++number)
        path = fmt::format("{}/.lock.{}", folder, number);

    // Unlike flock(), this kind of lock tells who holds it.
    struct flock lock {};
    do {
        lock = {.l_type = F_WRLCK, .l_whence = SEEK_SET};
        if (::fcntl(file.get(), F_SETLK, &lock) == 0)
            return file;
        if ((errno != EAGAIN && errno != EACCES) || ::fcntl(file.get(), F_GETLK, &lock) < 0)
            throw Error("cannot lock {}: {}; choose a --runtime-dir on a local file system", path,
                        describe_errno(errno));
    } while (lock.l_type == F_UNLCK);

    if (program_of(lock.l_pid) == program_of(::getpid()))
        refuse_second_daemon(folder, lock.l_pid);
    throw Error("{} is locked by another process; find it with `sudo lslocks` and stop it, or "
                "choose another --runtime-dir",
                path);
}

/// Throws if the socket is in use. The lock is not enough, because systemd and earlier releases do
/// not take it, and another user's daemon may lock a different file.
void refuse_live_socket(const std::string& folder, uid_t owner)
{
    const std::string path = protocol::socket_path(folder);
    const sockaddr_un address = protocol::socket_address(path);
    const UniqueFd probe(::socket(AF_UNIX, SOCK_STREAM | SOCK_CLOEXEC | SOCK_NONBLOCK, 0));
    if (!probe)
        throw Error("cannot create a socket: {}", describe_errno(errno));
    // A link that somebody has left may lead to any socket.
    struct stat status {};
    if (::lstat(path.c_str(), &status) < 0 || !S_ISSOCK(status.st_mode) ||
        ::connect(probe.get(), reinterpret_cast<const sockaddr*>(&address), sizeof address) < 0)
        return;

    ucred peer{};
    socklen_t size = sizeof peer;
    if (::getsockopt(probe.get(), SOL_SOCKET, SO_PEERCRED, &peer, &size) < 0)
        throw Error("cannot tell who listens on {}: {}", path, describe_errno(errno));
    if (program_of(peer.pid) == program_of(::getpid()))
        refuse_second_daemon(folder, peer.pid);
    if (peer.uid == 0 || peer.uid == ::geteuid() || peer.uid == owner)
        throw Error("process {} listens on {}; stop it (if it is systemd, with `sudo systemctl "
                    "stop lcdfbd.socket lcdfbd`), or choose another --runtime-dir",
                    peer.pid, path);
}

} // namespace

RuntimeFolder::RuntimeFolder(const std::string& path)
{
    try {
        make_folders(path);
    } catch (const Error& error) {
        throw Error("{}; choose a --runtime-dir that you can write to", error.what());
    }

    std::array<char, PATH_MAX> resolved{};
    struct stat status {};
    if (::stat((path + "/").c_str(), &status) < 0 ||
        ::realpath(path.c_str(), resolved.data()) == nullptr || ::access(path.c_str(), W_OK) < 0)
        throw Error("cannot use {}: {}; choose a --runtime-dir that you can write to", path,
                    describe_errno(errno));
    path_ = resolved.data();

    lock_ = lock_folder(path, status.st_uid);
    if (sd_listen_fds(0) == 0)
        refuse_live_socket(path, status.st_uid);
}

} // namespace lcdfb::daemon
