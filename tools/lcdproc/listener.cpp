#include "listener.hpp"

#include "base/error.hpp"
#include "base/log.hpp"

#include <fcntl.h>
#include <netdb.h>
#include <netinet/tcp.h>
#include <sys/epoll.h>
#include <systemd/sd-daemon.h>

#include <array>
#include <cerrno>
#include <charconv>

namespace lcdfb::lcdproc {
namespace {

constexpr std::chrono::seconds accept_pause{1};

void switch_on(const UniqueFd& socket, int level, int option)
{
    const int on = 1;
    if (::setsockopt(socket.get(), level, option, &on, sizeof on) < 0)
        throw Error("cannot set up a socket: {}", describe_errno(errno));
}

std::string_view advice_for_bind(int code)
{
    if (code == EADDRINUSE)
        return "stop what listens there, such as LCDd or lcdfb-lcdproc.socket, or choose another "
               "port with --listen";
    return code == EACCES ? "choose a port from 1024 up" : "choose an address of this machine";
}

} // namespace

Endpoint parse_endpoint(const std::string& text)
{
    const std::size_t colon = text.rfind(':');
    std::string host = text.substr(0, colon);
    const bool bracketed = host.starts_with('[') && host.ends_with(']');
    if (bracketed)
        host = host.substr(1, host.size() - 2);

    std::uint16_t port = 0;
    const char* end = text.data() + text.size();
    const auto parsed = std::from_chars(text.data() + (colon + 1), end, port);
    if (colon == text.npos || parsed.ec != std::errc{} || parsed.ptr != end || host.empty() ||
        (!bracketed && host.find(':') != host.npos))
        throw Error("'{}' is not ADDRESS:PORT, such as 127.0.0.1:13666 or [::1]:13666", text);
    return {host, port};
}

std::string to_string(const Endpoint& endpoint)
{
    const bool is_ipv6 = endpoint.host.find(':') != std::string::npos;
    return fmt::format("{}:{}", is_ipv6 ? "[" + endpoint.host + "]" : endpoint.host, endpoint.port);
}

std::vector<UniqueFd> activated_sockets()
{
    const int count = sd_listen_fds(1);
    if (count < 0)
        throw Error("cannot take sockets from systemd: {}", describe_errno(-count));
    std::vector<UniqueFd> sockets;
    for (int fd = SD_LISTEN_FDS_START; fd < SD_LISTEN_FDS_START + count; ++fd) {
        if (sd_is_socket_inet(fd, AF_UNSPEC, SOCK_STREAM, 1, 0) <= 0)
            throw Error("systemd passed something other than a listening TCP socket; give "
                        "lcdfb-lcdproc.socket ListenStream=ADDRESS:PORT, and Accept=no");
        if (::fcntl(sockets.emplace_back(fd).get(), F_SETFL, O_NONBLOCK) < 0)
            throw Error("cannot use a socket from systemd: {}", describe_errno(errno));
    }
    return sockets;
}

std::vector<UniqueFd> listen_on(const Endpoint& endpoint)
{
    const addrinfo hints{.ai_flags = AI_NUMERICSERV, .ai_socktype = SOCK_STREAM};
    addrinfo* found = nullptr;
    if (const int result = ::getaddrinfo(endpoint.host.c_str(),
                                         std::to_string(endpoint.port).c_str(), &hints, &found))
        throw Error("cannot listen on {}: {}; choose an address of this machine",
                    to_string(endpoint), ::gai_strerror(result));
    const std::unique_ptr<addrinfo, void (*)(addrinfo*)> addresses(found, ::freeaddrinfo);

    std::vector<UniqueFd> sockets;
    int failure = 0;
    for (const addrinfo* address = found; address != nullptr; address = address->ai_next) {
        UniqueFd socket(
            ::socket(address->ai_family, SOCK_STREAM | SOCK_CLOEXEC | SOCK_NONBLOCK, 0));
        if (socket)
            switch_on(socket, SOL_SOCKET, SO_REUSEADDR);
        if (socket && ::bind(socket.get(), address->ai_addr, address->ai_addrlen) == 0 &&
            ::listen(socket.get(), SOMAXCONN) == 0)
            sockets.push_back(std::move(socket));
        else if (failure != EADDRINUSE)
            failure = errno;
    }
    // A name may have an address of a family that this machine lacks.
    if (sockets.empty() || failure == EADDRINUSE)
        throw Error("cannot listen on {}: {}; {}", to_string(endpoint), describe_errno(failure),
                    advice_for_bind(failure));
    return sockets;
}

Endpoint endpoint_of(const UniqueFd& socket)
{
    sockaddr_storage storage{};
    auto* address = reinterpret_cast<sockaddr*>(&storage);
    socklen_t size = sizeof storage;
    std::array<char, NI_MAXHOST> host{};
    std::array<char, NI_MAXSERV> port{};
    if (::getsockname(socket.get(), address, &size) < 0 ||
        ::getnameinfo(address, size, host.data(), NI_MAXHOST, port.data(), NI_MAXSERV,
                      NI_NUMERICHOST | NI_NUMERICSERV) != 0)
        throw Error("cannot tell the address of a listening socket");
    return {host.data(), std::stoi(port.data())};
}

Listener::Listener(event::Loop& loop, UniqueFd socket, std::function<void(UniqueFd)> admit)
    : socket_(std::move(socket)), admit_(std::move(admit)),
      watch_(loop, socket_.get(), EPOLLIN, [this](std::uint32_t) { accept_client(); }),
      pause_(loop, [this] { watch_.set_events(EPOLLIN); })
{
}

void Listener::accept_client()
{
    UniqueFd client(::accept4(socket_.get(), nullptr, nullptr, SOCK_CLOEXEC | SOCK_NONBLOCK));
    if (client) {
        switch_on(client, IPPROTO_TCP, TCP_NODELAY);
        // Keepalive eventually notices that a client's machine has gone, so its screens go too.
        switch_on(client, SOL_SOCKET, SO_KEEPALIVE);
        admit_(std::move(client));
    } else if (const int code = errno; code != EAGAIN && code != ECONNABORTED) {
        // The client is still in the queue, and would keep the loop spinning.
        log::warning("cannot accept a client: {}; trying again", describe_errno(code));
        watch_.set_events(0);
        pause_.start(accept_pause);
    }
}

} // namespace lcdfb::lcdproc
