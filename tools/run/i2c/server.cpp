#include "i2c/server.hpp"

#include "base/error.hpp"
#include "base/log.hpp"

#include <sys/socket.h>
#include <sys/un.h>

#include <array>
#include <cstring>
#include <thread>

namespace lcdfb::i2c {
namespace {

using namespace std::chrono_literals;

constexpr Duration longest_turn = 10ms;
/// Short bus times are added up until they reach this, since a sleep for each byte would cost too
/// much.
constexpr Duration shortest_sleep = 2ms;

template <typename Result>
Result checked(Result result, std::string_view action)
{
    if (result < 0)
        throw Error("cannot {} the program's I2C bus: {}", action, describe_errno(errno));
    return result;
}

struct Packet {
    std::span<std::uint8_t> bytes;
    UniqueFd answer_socket;
};

/// Empty at the end of the connection.
Packet receive(int socket, std::span<std::uint8_t> room)
{
    alignas(cmsghdr) std::array<char, CMSG_SPACE(sizeof(int))> control{};
    iovec part{room.data(), room.size()};
    msghdr header{.msg_iov = &part,
                  .msg_iovlen = 1,
                  .msg_control = control.data(),
                  .msg_controllen = CMSG_LEN(sizeof(int))};
    const ssize_t size = checked(::recvmsg(socket, &header, MSG_CMSG_CLOEXEC), "read from");
    if ((header.msg_flags & MSG_CTRUNC) != 0)
        throw Error("cannot answer the program: it has too many I2C buses open; raise `ulimit -n`");

    Packet packet{room.first(static_cast<std::size_t>(size))};
    if (const cmsghdr* rights = CMSG_FIRSTHDR(&header)) {
        int descriptor = -1;
        std::memcpy(&descriptor, CMSG_DATA(rights), sizeof descriptor);
        packet.answer_socket.reset(descriptor);
    }
    return packet;
}

void send(int socket, Answer answer)
{
    std::array parts{iovec{&answer.result, sizeof answer.result},
                     iovec{answer.bytes.data(), answer.bytes.size()}};
    const msghdr header{.msg_iov = parts.data(), .msg_iovlen = parts.size()};
    // The caller may have been killed meanwhile.
    if (::sendmsg(socket, &header, MSG_DONTWAIT | MSG_NOSIGNAL) < 0 && errno != EPIPE)
        log::warning("cannot answer the program: {}", describe_errno(errno));
}

} // namespace

Server::Server(Bus& bus, std::function<void()> on_call)
    : bus_(bus), on_call_(std::move(on_call)),
      listener_(checked(::socket(AF_UNIX, SOCK_SEQPACKET | SOCK_CLOEXEC, 0), "create")),
      packet_(sizeof(preload_i2c_call) + PRELOAD_I2C_LONGEST_CALL)
{
    // Given no name, the kernel chooses a free one in the abstract namespace.
    sockaddr_un address{.sun_family = AF_UNIX};
    auto* const generic = reinterpret_cast<sockaddr*>(&address);
    socklen_t size = sizeof address;
    checked(::bind(listener_.get(), generic, sizeof address.sun_family), "create");
    checked(::getsockname(listener_.get(), generic, &size), "create");
    checked(::listen(listener_.get(), SOMAXCONN), "create");
    name_ = &address.sun_path[1];
    poller_.add(listener_.get());
}

bool Server::serve()
{
    const Deadline end = SteadyClock::now() + longest_turn;
    bool served = false;
    while (!has_come(end)) {
        const std::optional<int> ready = poller_.wait(served ? 1ms : 0ms);
        if (!ready)
            break;
        served = true;
        if (ready == listener_.get()) {
            accept();
        } else if (!serve(connections_.at(*ready))) {
            poller_.remove(*ready);
            connections_.erase(*ready);
        }
    }
    return served;
}

void Server::accept()
{
    UniqueFd socket(checked(::accept4(listener_.get(), nullptr, nullptr, SOCK_CLOEXEC), "open"));
    ucred peer{};
    socklen_t size = sizeof peer;
    checked(::getsockopt(socket.get(), SOL_SOCKET, SO_PEERCRED, &peer, &size), "open");
    // Anybody can find an abstract socket, and this one leads to the real bus with our rights.
    if (peer.uid != ::geteuid() && peer.uid != 0) {
        bus_.warn_once(fmt::format("a process of user {} was refused the I2C bus; run lcdfbctl as "
                                   "the same user as the program",
                                   peer.uid));
        return;
    }
    // A read that goes past the preload library then ends at once, and does not wait for ever.
    checked(::shutdown(socket.get(), SHUT_WR), "open");

    const int descriptor = socket.get();
    poller_.add(descriptor);
    connections_.emplace(descriptor, Connection{std::move(socket), BusFile(bus_)});
}

bool Server::serve(Connection& connection)
{
    Packet packet = receive(connection.socket.get(), packet_);
    if (packet.answer_socket) {
        Answer answer = connection.file.call(packet.bytes);
        keep_pace();
        send(packet.answer_socket.get(), std::move(answer));
        return true;
    }
    if (packet.bytes.empty())
        return false;
    // The writer was told that all of its bytes were taken. After a short write it would have sent
    // the rest, so that is done here.
    for (int taken = 1; taken > 0 && !packet.bytes.empty();) {
        taken = connection.file.write(packet.bytes);
        packet.bytes = packet.bytes.subspan(std::max(taken, 0));
    }
    keep_pace();
    return true;
}

void Server::keep_pace()
{
    owed_time_ += bus_.take_time();
    if (owed_time_ >= shortest_sleep)
        std::this_thread::sleep_for(std::exchange(owed_time_, {}));
    on_call_();
}

} // namespace lcdfb::i2c
