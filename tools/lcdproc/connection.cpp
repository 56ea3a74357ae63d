#include "connection.hpp"

#include "base/error.hpp"
#include "base/log.hpp"
#include "server/limits.hpp"

#include <sys/epoll.h>
#include <sys/socket.h>

#include <array>
#include <cerrno>

namespace lcdfb::lcdproc {
namespace {

constexpr std::size_t bytes_per_turn = 4096;
/// A client that takes no reply for this long is not reading.
constexpr std::chrono::seconds patience{2};

} // namespace

Connection::Connection(event::Loop& loop, UniqueFd socket, Server& server, Handlers handlers)
    : socket_(std::move(socket)), handlers_(std::move(handlers)),
      watch_(loop, socket_.get(), EPOLLIN, [this](std::uint32_t events) { on_ready(events); }),
      stall_(loop, [this] { on_stall(); }),
      session_(std::in_place, server, [this](std::string_view line) { queue(line); })
{
}

void Connection::on_ready(std::uint32_t events)
{
    const bool broken = (events & (EPOLLERR | EPOLLHUP)) != 0;
    if (session_ && !broken && (events & EPOLLIN) != 0)
        receive();
    flush();
    if (broken || (!session_ && unsent_.empty()))
        close();
    else
        watch();
}

void Connection::on_stall()
{
    deaf_ = !flush();
    if (!session_ && (deaf_ || unsent_.empty()))
        close();
    else
        watch();
}

void Connection::receive()
{
    std::array<char, bytes_per_turn> buffer;
    const ssize_t count = ::recv(socket_.get(), buffer.data(), buffer.size(), 0);
    if (count < 0 && (errno == EAGAIN || errno == EINTR))
        return;
    receiving_ = true;
    if (count <= 0 || !session_->receive({buffer.data(), static_cast<std::size_t>(count)}))
        session_.reset();
    receiving_ = false;
    handlers_.changed();
}

void Connection::queue(std::string_view line)
{
    if (deaf_ || unsent_.size() + line.size() >= limits::unread_bytes)
        return;
    unsent_.append(line).push_back('\n');
    if (!receiving_) {
        flush();
        watch();
    }
}

bool Connection::flush()
{
    if (unsent_.empty())
        return false;
    const ssize_t count = ::send(socket_.get(), unsent_.data(), unsent_.size(), MSG_NOSIGNAL);
    if (count < 0 && (errno == EAGAIN || errno == EINTR))
        return false;
    // After any other failure, drop the replies. The event loop will report the broken socket.
    unsent_.erase(0, count < 0 ? unsent_.size() : static_cast<std::size_t>(count));
    deaf_ = deaf_ && !unsent_.empty();
    if (stall_.running())
        stall_.stop();
    return true;
}

void Connection::watch()
{
    const bool waits = !unsent_.empty() && !(deaf_ && session_);
    watch_.set_events((session_ && !waits ? EPOLLIN : 0U) | (unsent_.empty() ? 0U : EPOLLOUT));
    if (waits && !stall_.running())
        stall_.start(patience);
}

void Connection::close()
{
    // Closing with bytes unread would reset the connection, and could cost the client its replies.
    constexpr std::size_t most_discarded = std::size_t{1} << 20;
    if (::recv(socket_.get(), nullptr, most_discarded, MSG_TRUNC) < 0 && errno != EAGAIN)
        log::debug("a client's connection broke: {}", describe_errno(errno));
    const event::Callback closed = handlers_.closed;
    closed();
}

} // namespace lcdfb::lcdproc
