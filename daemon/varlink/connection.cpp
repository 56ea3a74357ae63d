#include "varlink/connection.hpp"

#include "base/log.hpp"
#include "protocol/limits.hpp"

#include <linux/sockios.h>
#include <sys/epoll.h>
#include <sys/ioctl.h>
#include <sys/socket.h>

#include <array>
#include <cerrno>
#include <cstring>

namespace lcdfb::varlink {
namespace {

// The events are edge-triggered, because sd-event polls again after every callback. With
// level-triggered events, each poll would list every client that is still waiting, and serving N
// clients would take time in proportion to N squared.
constexpr std::uint32_t input_events = EPOLLIN | EPOLLRDHUP | EPOLLET;

std::string terminated(std::string_view message)
{
    return std::string(message) + '\0';
}

} // namespace

Connection::Connection(event::Loop& loop, UniqueFd socket, Receiver receiver,
                       event::Callback on_end)
    : socket_(std::move(socket)), receiver_(std::move(receiver)), on_end_(std::move(on_end)),
      watch_(loop, socket_.get(), input_events, [this](std::uint32_t events) { take_turn(events); })
{
}

void Connection::answer(std::string_view reply, UniqueFd descriptor)
{
    call_open_ = false;
    held_.reset();
    if (descriptor)
        held_ = HeldReply{terminated(reply), std::move(descriptor)};
    else if (!reply.empty())
        unsent_.append(reply).push_back('\0');
    flush_between_turns();
}

void Connection::update(std::string_view reply)
{
    held_ = HeldReply{terminated(reply), {}};
    flush_between_turns();
}

bool Connection::queue(std::string_view reply)
{
    if (unsent_.size() >= protocol::limits::unread_key_bytes)
        return false;
    unsent_.append(reply).push_back('\0');
    flush_between_turns();
    return true;
}

void Connection::flush_between_turns()
{
    if (!in_turn_) {
        flush();
        plan_next_turn();
    }
}

void Connection::take_turn(std::uint32_t events)
{
    seen_ |= events;
    try {
        flush();
        if (!has_output()) {
            run_calls();
            flush();
        }
        if (!is_over()) {
            plan_next_turn();
            return;
        }
    } catch (const std::exception& error) {
        log::warning("dropping a client: {}", error.what());
    }
    std::exchange(on_end_, {})();
}

void Connection::run_calls()
{
    in_turn_ = true;
    for (int count = 0; count < protocol::limits::calls_per_turn; ++count) {
        if (call_open_ || held_ || finishing_)
            break;
        const std::optional<std::size_t> length = next_message();
        if (!length)
            break;
        call_open_ = true;
        receiver_(std::string_view(received_).substr(0, *length));
        received_.erase(0, *length + 1);
    }
    in_turn_ = false;
}

std::optional<std::size_t> Connection::next_message()
{
    for (;;) {
        const std::optional<std::size_t> length = buffered_message();
        if (length || (seen_ & EPOLLIN) == 0)
            return length;
        receive();
    }
}

std::optional<std::size_t> Connection::buffered_message() const
{
    if (const std::size_t end = received_.find('\0'); end != std::string::npos)
        return end;
    if (received_.size() > protocol::limits::message_bytes)
        return received_.size();
    return std::nullopt;
}

void Connection::receive()
{
    std::array<char, 2048> chunk;
    iovec vector{chunk.data(), chunk.size()};
    // We give no buffer for descriptors, so the kernel closes any that a client sends.
    msghdr header{.msg_iov = &vector, .msg_iovlen = 1};

    const ssize_t count = ::recvmsg(socket_.get(), &header, MSG_DONTWAIT);
    if (count <= 0) {
        input_ended_ = count == 0 || errno != EAGAIN;
        seen_ &= ~EPOLLIN;
        return;
    }
    const auto size = static_cast<std::size_t>(count);
    received_.append(chunk.data(), size);

    // A short read means that the socket is drained, which saves a call that would return EAGAIN.
    // That does not hold if descriptors or the end of the stream cut the read short.
    if (size < chunk.size() && (header.msg_flags & MSG_CTRUNC) == 0 && (seen_ & EPOLLRDHUP) == 0)
        seen_ &= ~EPOLLIN;
}

void Connection::flush()
{
    if (!unsent_.empty())
        send(-1);
    if (unsent_.empty() && held_ && client_has_read_all()) {
        unsent_ = std::move(held_->message);
        send(held_->descriptor.get());
        held_.reset();
    }
}

void Connection::send(int descriptor)
{
    iovec vector{unsent_.data(), unsent_.size()};
    msghdr header{.msg_iov = &vector, .msg_iovlen = 1};
    alignas(cmsghdr) std::array<char, CMSG_SPACE(sizeof descriptor)> control{};
    if (descriptor >= 0) {
        header.msg_control = control.data();
        header.msg_controllen = control.size();
        cmsghdr* rights = CMSG_FIRSTHDR(&header);
        rights->cmsg_len = CMSG_LEN(sizeof descriptor);
        rights->cmsg_level = SOL_SOCKET;
        rights->cmsg_type = SCM_RIGHTS;
        std::memcpy(CMSG_DATA(rights), &descriptor, sizeof descriptor);
    }

    const ssize_t count = ::sendmsg(socket_.get(), &header, MSG_DONTWAIT | MSG_NOSIGNAL);
    if (count >= 0) {
        unsent_.erase(0, static_cast<std::size_t>(count));
    } else if (errno != EAGAIN || descriptor >= 0) {
        // If a client left without reading its replies, we still carry out its calls.
        finishing_ = finishing_ || errno != EPIPE;
        unsent_.clear();
    }
}

bool Connection::client_has_read_all() const
{
    // The kernel counts whole buffers. It keeps one byte of the last buffer while it wakes us, so 1
    // also means that all was read.
    int unread = 0;
    return ::ioctl(socket_.get(), SIOCOUTQ, &unread) < 0 || unread <= 1;
}

/// Asking for EPOLLOUT anew puts a connection that has more to do at the back of the queue.
void Connection::plan_next_turn()
{
    const bool has_input = (seen_ & EPOLLIN) != 0 || buffered_message();
    const bool can_go_on = is_over() || (!has_output() && !call_open_ && has_input);
    const bool watch_output = can_go_on || has_output();
    if (can_go_on || watch_output != watching_output_)
        watch_.set_events(watch_output ? input_events | EPOLLOUT : input_events);
    watching_output_ = watch_output;
}

bool Connection::is_over() const
{
    if (has_output())
        return (seen_ & EPOLLHUP) != 0;
    if (finishing_)
        return true;
    // A client that only shut down its sending side still gets its answers.
    if (call_open_)
        return (seen_ & EPOLLHUP) != 0;
    return input_ended_ && !buffered_message();
}

} // namespace lcdfb::varlink
