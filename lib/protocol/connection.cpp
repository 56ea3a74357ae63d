#include "protocol/connection.hpp"

#include <sys/socket.h>

#include <algorithm>
#include <array>
#include <cerrno>
#include <cstring>

namespace lcdfb::protocol {
namespace {

[[noreturn]] void throw_unreachable(const std::string& path, int code)
{
    if (code == EAGAIN)
        throw Disconnected(ETIMEDOUT, "{}", Patience{}.timed_out().what());
    if (code == EACCES)
        throw Disconnected(code,
                           "no permission to use {}; join the group with `sudo adduser $USER "
                           "lcdfb`, then log in again",
                           path);
    throw Disconnected(code,
                       "lcdfbd is not running at {} ({}); start it with `sudo systemctl start "
                       "lcdfbd`, or set LCDFB_RUNTIME_DIR to its folder",
                       path, describe_errno(code));
}

[[noreturn]] void throw_lost(int code)
{
    if (code == EAGAIN)
        throw Disconnected(ETIMEDOUT, "{}", Patience{}.timed_out().what());
    throw Disconnected(code, "lcdfbd closed the connection: it stopped or restarted; see "
                             "`systemctl status lcdfbd`, then connect again");
}

std::string call_text(std::string_view method, const Json& parameters, bool more = false)
{
    return fmt::format(R"({{"method":"{}.{}","parameters":{}{}}})", interface_name, method,
                       parameters.dump(-1, ' ', false, Json::error_handler_t::replace),
                       more ? R"(,"more":true)" : "");
}

/// Two calls of these methods may differ even if their text is the same, because the shared memory
/// may have changed between them.
bool reads_shared_memory(std::string_view method)
{
    return method == "Commit" || method == "SetBackground";
}

} // namespace

Connection::Connection(const std::string& folder)
    : socket_(::socket(AF_UNIX, SOCK_STREAM | SOCK_CLOEXEC, 0))
{
    // This bounds connect() and send(), which wait only if a hung daemon's queues are full.
    const timeval limit{.tv_sec = default_timeout.count()};
    if (!socket_ || ::setsockopt(fd(), SOL_SOCKET, SO_SNDTIMEO, &limit, sizeof limit) < 0)
        throw Error("cannot create a socket: {}", describe_errno(errno));
    const std::string path = socket_path(folder);
    const sockaddr_un address = socket_address(path);
    while (::connect(fd(), reinterpret_cast<const sockaddr*>(&address), sizeof address) < 0) {
        if (errno != EINTR)
            throw_unreachable(path, errno);
    }
}

/// Runs `wait` under the client's timeout. `wait` takes a deadline, and returns whether it finished
/// in time.
template <typename Wait>
void Connection::within_timeout(const Patience& patience, const Wait& wait)
{
    const Deadline start = interrupted_since_.value_or(SteadyClock::now());
    try {
        if (!wait(patience.deadline(start)))
            throw patience.timed_out();
    } catch (const Unanswered& unanswered) {
        interrupted_since_ = unanswered.code() == EINTR ? std::optional(start) : std::nullopt;
        throw;
    }
}

Reply Connection::call(std::string_view method, const Json& parameters, const Patience& patience,
                       LateReply late)
{
    const std::string text = call_text(method, parameters);
    const bool is_owed = is_behind() && !catch_up({}, SteadyClock::now()) && owed_.size() == 1 &&
                         owed_.front().call == text;
    within_timeout(patience, [&](std::optional<Deadline> deadline) {
        if (!is_owed) {
            // Nothing more is sent while the daemon owes a reply, so that calls do not pile up.
            if (!catch_up(patience, deadline))
                return false;
            write(text);
            owed_.push_back({reads_shared_memory(method) ? "" : text, std::move(late)});
        }
        return await_reply(patience, deadline);
    });
    owed_.pop_front();
    return take_reply();
}

void Connection::post(std::string_view method, const Json& parameters, LateReply late)
{
    send(method, parameters);
    owed_.push_back({.take = std::move(late)});
}

bool Connection::catch_up(const Patience& patience, std::optional<Deadline> deadline)
{
    while (is_behind()) {
        if (!await_reply(patience, deadline))
            return false;
        const LateReply take = std::move(owed_.front().take);
        owed_.pop_front();
        try {
            const Reply reply = take_reply();
            if (take)
                take(reply.parameters);
        } catch (const Refusal&) {
            // The caller was already told that the call failed, or did not want the reply.
        }
    }
    return true;
}

void Connection::settle(const Patience& patience)
{
    if (!catch_up({}, SteadyClock::now()))
        within_timeout(patience, [&](auto deadline) { return catch_up(patience, deadline); });
}

void Connection::send(std::string_view method, const Json& parameters, bool more)
{
    write(call_text(method, parameters, more));
}

Reply Connection::receive()
{
    await_reply({}, std::nullopt);
    return take_reply();
}

std::optional<Reply> Connection::try_receive()
{
    do {
        if (has_reply())
            return take_reply();
    } while (read_more());
    return std::nullopt;
}

void Connection::write(const std::string& message)
{
    std::string_view rest(message.c_str(), message.size() + 1);
    while (!rest.empty()) {
        const ssize_t count = ::send(fd(), rest.data(), rest.size(), MSG_NOSIGNAL);
        if (count >= 0) {
            rest.remove_prefix(static_cast<std::size_t>(count));
        } else if (const int code = errno; code != EINTR) {
            // If the daemon sent an error before it closed, throw that instead.
            if (!is_behind())
                try_receive();
            throw_lost(code);
        }
    }
}

bool Connection::await_reply(const Patience& patience, std::optional<Deadline> deadline)
{
    while (!has_reply()) {
        if (!patience.wait(fd(), deadline))
            return false;
        read_more();
    }
    return true;
}

bool Connection::read_more()
{
    std::array<char, 4096> chunk;
    alignas(cmsghdr) std::array<char, CMSG_SPACE(sizeof(int))> control{};
    iovec vector{chunk.data(), chunk.size()};
    msghdr header{};
    header.msg_iov = &vector;
    header.msg_iovlen = 1;
    header.msg_control = control.data();
    header.msg_controllen = control.size();

    const ssize_t count = ::recvmsg(fd(), &header, MSG_DONTWAIT | MSG_CMSG_CLOEXEC);
    if (count < 0 && (errno == EINTR || errno == EAGAIN))
        return errno == EINTR;
    if (count <= 0)
        throw_lost(count == 0 ? ECONNRESET : errno);

    append({chunk.data(), static_cast<std::size_t>(count)});
    // The kernel ends a read within the message that carries a descriptor. Others can precede it.
    if (cmsghdr* passed = CMSG_FIRSTHDR(&header); passed && passed->cmsg_type == SCM_RIGHTS) {
        int descriptor = -1;
        std::memcpy(&descriptor, CMSG_DATA(passed), sizeof descriptor);
        received_.back().descriptor.reset(descriptor);
    }
    return true;
}

void Connection::append(std::string_view bytes)
{
    while (!bytes.empty()) {
        if (received_.empty() || received_.back().is_whole())
            received_.emplace_back();
        const std::size_t length = std::min(bytes.find('\0'), bytes.size() - 1) + 1;
        received_.back().text.append(bytes.substr(0, length));
        bytes.remove_prefix(length);
    }
}

Reply Connection::take_reply()
{
    interrupted_since_.reset();
    auto [text, descriptor] = std::move(received_.front());
    received_.pop_front();
    text.pop_back();
    Json message = Json::parse(text, nullptr, false);
    if (!message.is_object())
        throw Disconnected(EPROTO, "the socket's answer is not Varlink; check LCDFB_RUNTIME_DIR");

    Json& parameters = message["parameters"];
    if (!parameters.is_object())
        parameters = Json::object();
    if (const Json& error = message["error"]; error.is_string()) {
        const auto& name = error.get_ref<const std::string&>();
        throw Refusal(name.substr(name.rfind('.') + 1), parameters.value("reason", ""),
                      parameters.value("message", fmt::format("lcdfbd refused the call: {} {}",
                                                              name, parameters.dump())));
    }
    return Reply{std::move(parameters), std::move(descriptor)};
}

} // namespace lcdfb::protocol
