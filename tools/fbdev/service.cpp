#include "service.hpp"

#include "base/error.hpp"
#include "base/log.hpp"

#include <sys/epoll.h>
#include <sys/socket.h>
#include <systemd/sd-daemon.h>

#include <array>
#include <cerrno>
#include <csignal>

namespace lcdfb::fbdev {
namespace {

/// The kernel does not tell a USB device when its driver is ready, so we look until it is.
constexpr std::chrono::milliseconds node_interval{50};
constexpr std::chrono::seconds node_patience{30};

[[noreturn]] void throw_detached(int code)
{
    if (code == 0 || code == EPIPE || code == ECONNRESET)
        throw Error("the kernel has detached the device; see `sudo dmesg`");
    throw Error("cannot talk to vhci-hcd: {}", describe_errno(code));
}

void send_to_kernel(int socket, Bytes bytes)
{
    while (!bytes.empty()) {
        const ssize_t count = ::send(socket, bytes.data(), bytes.size(), MSG_NOSIGNAL);
        if (count < 0)
            throw_detached(errno);
        bytes = bytes.subspan(count);
    }
}

} // namespace

Service::Service(UniqueFd attach_file, const std::string& panel, usb::GudDisplay& display,
                 Output& output)
    : panel_(panel), output_(output), device_(display, panel),
      terminate_(loop_, SIGTERM, [this] { loop_.quit(); }),
      interrupt_(loop_, SIGINT, [this] { loop_.quit(); }), attachment_(std::move(attach_file)),
      kernel_watch_(loop_, attachment_.fd(), EPOLLIN,
                    [this](std::uint32_t) { stop_on_failure([this] { answer_kernel(); }); }),
      daemon_watch_(loop_, output_.fd(), EPOLLIN,
                    [this](std::uint32_t) { stop_on_failure([this] { output_.update(); }); }),
      node_timer_(loop_, [this] { stop_on_failure([this] { look_for_nodes(); }); }),
      nodes_due_(SteadyClock::now() + node_patience)
{
    node_timer_.start(node_interval);
}

void Service::run()
{
    loop_.run();
    if (failure_)
        std::rethrow_exception(failure_);
}

/// Stops the service if `action` throws. The event loop would only log the exception and go on.
void Service::stop_on_failure(const event::Callback& action)
{
    try {
        action();
    } catch (const std::exception&) {
        failure_ = std::current_exception();
        loop_.quit();
    }
}

void Service::answer_kernel()
{
    std::array<std::uint8_t, 32768> chunk{};
    const ssize_t count = ::recv(attachment_.fd(), chunk.data(), chunk.size(), 0);
    if (count <= 0)
        throw_detached(count == 0 ? 0 : errno);
    send_to_kernel(attachment_.fd(), device_.receive(Bytes(chunk).first(count)));
    if (output_.is_behind())
        output_.update();
}

void Service::look_for_nodes()
{
    if (const std::optional<DeviceNodes> nodes = attachment_.find_nodes()) {
        const std::string status =
            fmt::format("panel {} is {} and {}", panel_, nodes->framebuffer, nodes->card);
        log::info("{}", status);
        if (const int result = sd_notify(0, ("READY=1\nSTATUS=" + status).c_str()); result < 0)
            log::warning("cannot notify systemd: {}", describe_errno(-result));
    } else if (has_come(nodes_due_)) {
        throw Error("the kernel has made no framebuffer for panel {} in {} seconds; see `sudo "
                    "dmesg`, or use `lcdfbctl run -- PROGRAM`",
                    panel_, node_patience.count());
    } else {
        node_timer_.start(node_interval);
    }
}

} // namespace lcdfb::fbdev
