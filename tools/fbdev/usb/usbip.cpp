// The numbers and layouts are those of the kernel's Documentation/usb/usbip_protocol.rst. Words are
// big-endian, except in the setup packet.
#include "usb/usbip.hpp"

#include "base/error.hpp"
#include "usb/descriptors.hpp"

#include <endian.h>
#include <linux/usb/ch9.h>

#include <algorithm>
#include <array>
#include <cerrno>
#include <utility>

namespace lcdfb::usb {
namespace {

enum MessageKind : std::uint32_t { submit = 1, cancel = 2, submit_reply = 3, cancel_reply = 4 };
enum Direction : std::uint32_t { to_device = 0, to_host = 1 };

constexpr std::uint32_t control_endpoint = 0;
constexpr std::size_t longest_control_transfer = 0xffff;
/// The protocol's count of packets for an ordinary transfer. Linux sends 0 instead.
constexpr std::uint32_t not_isochronous = 0xffffffff;

struct ReplyHeader {
    std::uint32_t kind;
    std::uint32_t sequence;
    std::array<std::uint32_t, 3> unused;
    std::uint32_t status; ///< 0, or a negative errno value.
    std::uint32_t length;
    std::array<std::uint32_t, 5> padding;
};

} // namespace

struct UsbipDevice::Command {
    std::uint32_t kind;
    std::uint32_t sequence;
    std::uint32_t device;
    std::uint32_t direction;
    std::uint32_t endpoint;
    // The rest has this meaning only in a submit.
    std::uint32_t flags;
    std::uint32_t length;
    std::uint32_t start_frame;
    std::uint32_t packets;
    std::uint32_t interval;
    usb_ctrlrequest setup;

    bool reads() const { return be32toh(direction) == to_host; }
};

UsbipDevice::UsbipDevice(GudDisplay& display, std::string serial)
    : display_(display), serial_(std::move(serial))
{
}

Buffer UsbipDevice::receive(Bytes bytes)
{
    input_.insert(input_.end(), bytes.begin(), bytes.end());
    Buffer replies;
    Bytes rest = input_;
    while (const auto command =
               unpack<Command>(rest.first(std::min(rest.size(), sizeof(Command))))) {
        const Bytes after_header = rest.subspan(sizeof(Command));
        const std::size_t length = data_length(*command);
        if (after_header.size() < length)
            break;
        const Buffer reply = reply_to(*command, after_header.first(length));
        replies.insert(replies.end(), reply.begin(), reply.end());
        rest = after_header.subspan(length);
    }
    input_.erase(input_.begin(), input_.end() - std::ssize(rest));
    return replies;
}

/// How many bytes follow the header.
std::size_t UsbipDevice::data_length(const Command& command) const
{
    const std::uint32_t kind = be32toh(command.kind);
    if (kind == cancel)
        return 0;
    if (kind != submit)
        throw Error("the kernel sent the unknown USB/IP command {}", kind);
    if (be32toh(command.direction) > to_host)
        throw Error("the kernel sent a USB transfer in the unknown direction {}",
                    be32toh(command.direction));
    if (command.packets != 0 && command.packets != not_isochronous)
        throw Error("the kernel sent an isochronous USB transfer, which a display does not take");

    const std::size_t length = command.reads() ? 0 : be32toh(command.length);
    const std::size_t limit = std::max(longest_control_transfer, display_.pixels().size());
    if (length > limit)
        throw Error("the kernel sent a USB transfer of {} bytes, and the limit is {}", length,
                    limit);
    return length;
}

Buffer UsbipDevice::reply_to(const Command& command, Bytes data)
{
    // Each transfer is answered at once, so there is never one left to cancel.
    if (be32toh(command.kind) == cancel)
        return bytes_of(ReplyHeader{.kind = htobe32(cancel_reply), .sequence = command.sequence});

    ReplyHeader header{.kind = htobe32(submit_reply), .sequence = command.sequence};
    const Answer answer = transfer(command, data);
    if (!answer) {
        header.status = htobe32(static_cast<std::uint32_t>(-EPIPE));
        return bytes_of(header);
    }

    // The host may ask for only the start of an answer.
    const Bytes sent =
        Bytes(*answer).first(std::min<std::size_t>(answer->size(), be32toh(command.length)));
    header.length = htobe32(static_cast<std::uint32_t>((command.reads() ? sent : data).size()));
    Buffer reply = bytes_of(header);
    reply.insert(reply.end(), sent.begin(), sent.end());
    return reply;
}

Answer UsbipDevice::transfer(const Command& command, Bytes data)
{
    const std::uint32_t endpoint = be32toh(command.endpoint);
    if (endpoint == pixel_endpoint && !command.reads())
        return display_.receive_pixels(data);

    const usb_ctrlrequest& setup = command.setup;
    const bool agrees_with_header = le16toh(setup.wLength) == be32toh(command.length) &&
                                    ((setup.bRequestType & USB_DIR_IN) != 0) == command.reads();
    if (endpoint != control_endpoint || !agrees_with_header)
        return std::nullopt;

    const ControlRequest request{setup.bRequestType, setup.bRequest, le16toh(setup.wValue), data};
    switch (request.type & USB_TYPE_MASK) {
    case USB_TYPE_STANDARD:
        return answer_standard_request(request, serial_);
    case USB_TYPE_VENDOR:
        return display_.control(request);
    default:
        return std::nullopt;
    }
}

} // namespace lcdfb::usb
