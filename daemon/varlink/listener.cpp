#include "varlink/listener.hpp"

#include "base/file.hpp"
#include "base/log.hpp"
#include "protocol/socket.hpp"

#include <fcntl.h>
#include <sys/epoll.h>
#include <sys/socket.h>
#include <sys/stat.h>
#include <systemd/sd-daemon.h>

#include <cerrno>
#include <cstdio>
#include <cstdlib>

namespace lcdfb::varlink {
namespace {

constexpr mode_t socket_mode = 0660;
constexpr std::chrono::seconds accept_pause{1};

UniqueFd activated_socket()
{
    const int count = sd_listen_fds(1);
    if (count == 0)
        return {};
    if (count != 1 || sd_is_socket_unix(SD_LISTEN_FDS_START, SOCK_STREAM, 1, nullptr, 0) <= 0)
        throw Error("systemd did not pass one listening Unix socket; give lcdfbd.socket a single "
                    "ListenStream= path, and Accept=no");
    UniqueFd socket(SD_LISTEN_FDS_START);
    if (::fcntl(socket.get(), F_SETFL, O_NONBLOCK) < 0)
        throw Error("cannot use the socket from systemd: {}", describe_errno(errno));
    return socket;
}

/// Removes whatever is at `path`. A folder that somebody has left there is moved aside with its
/// contents.
bool make_way(const std::string& path)
{
    if (::unlink(path.c_str()) == 0 || errno == ENOENT)
        return true;
    std::string aside = path + ".XXXXXX";
    if (errno != EISDIR || ::mkdtemp(aside.data()) == nullptr ||
        std::rename(path.c_str(), aside.c_str()) < 0)
        return false;
    log::warning("the folder {} was in the way, and is now {}", path, aside);
    return true;
}

/// The socket is made under a temporary name and then renamed, so that whoever sees it can connect.
UniqueFd listen_at(const std::string& path)
{
    // This name is no longer than the final name, which may be the longest that an address allows.
    const std::string draft = beside(path, ".sock");
    const sockaddr_un address = protocol::socket_address(draft);

    UniqueFd socket(::socket(AF_UNIX, SOCK_STREAM | SOCK_CLOEXEC | SOCK_NONBLOCK, 0));
    if (!socket)
        throw Error("cannot create a socket: {}", describe_errno(errno));
    if (!make_way(draft) ||
        ::bind(socket.get(), reinterpret_cast<const sockaddr*>(&address), sizeof address) < 0 ||
        ::chmod(draft.c_str(), socket_mode) < 0 || ::listen(socket.get(), SOMAXCONN) < 0 ||
        !make_way(path) || std::rename(draft.c_str(), path.c_str()) < 0)
        throw Error("cannot listen on {}: {}; choose a --runtime-dir that you can write to", path,
                    describe_errno(errno));
    return socket;
}

UniqueFd duplicate(const UniqueFd& fd)
{
    return UniqueFd(::fcntl(fd.get(), F_DUPFD_CLOEXEC, 0));
}

} // namespace

Listener::Listener(event::Loop& loop, const std::string& path, Server& server)
    : server_(server), socket_(open_socket(path)), spare_(duplicate(socket_)),
      watch_(loop, socket_.get(), EPOLLIN, [this](std::uint32_t) { accept_client(); }),
      pause_(loop, [this] { watch_.set_events(EPOLLIN); })
{
}

Listener::~Listener()
{
    if (!own_path_.empty() && ::unlink(own_path_.c_str()) < 0 && errno != ENOENT)
        log::warning("cannot remove {}: {}", own_path_, describe_errno(errno));
}

UniqueFd Listener::open_socket(const std::string& path)
{
    if (UniqueFd socket = activated_socket())
        return socket;
    own_path_ = path;
    return listen_at(path);
}

void Listener::accept_client()
{
    if (UniqueFd client = accept()) {
        server_.admit(std::move(client));
        return;
    }
    const int code = errno;
    if (code == EAGAIN || code == ECONNABORTED || (code == EMFILE && refuse_with_spare()))
        return;

    // The client is still in the queue, and would keep the loop spinning.
    log::warning("cannot accept a client: {}; trying again", describe_errno(code));
    watch_.set_events(0);
    pause_.start(accept_pause);
}

UniqueFd Listener::accept() const
{
    return UniqueFd(::accept4(socket_.get(), nullptr, nullptr, SOCK_CLOEXEC));
}

bool Listener::refuse_with_spare()
{
    spare_.reset();
    bool refused = false;
    if (const UniqueFd client = accept()) {
        server_.refuse(client, "lcdfbd has run out of file descriptors; stop some of its clients, "
                               "or raise its LimitNOFILE=");
        refused = true;
    }
    spare_ = duplicate(socket_);
    return refused;
}

} // namespace lcdfb::varlink
