#include "port/spi_queue.hpp"

#include "base/error.hpp"

#include <algorithm>

namespace lcdfb::port {
namespace {

/// spidev rounds each transfer up to the DMA alignment, which is largest on arm64.
constexpr std::size_t worst_alignment = 128;
/// With more transfers, the message's size would not fit in the ioctl number, and the call would
/// send nothing.
constexpr std::size_t most_transfers = 511;
constexpr std::size_t smallest_useful_buffer = 16;
constexpr std::uint32_t messages_per_second = 4;
/// Some kernels of the Pi 5 end a transfer while its last byte is still going out. A change of the
/// select or the D/C line would cut that byte off. We wait ten clock pulses and not eight, because
/// that bus may run up to a fifth slower than asked.
constexpr std::uint32_t clocks_of_last_byte = 10;

} // namespace

SpiQueue::SpiQueue(Spi& spi, std::uint32_t hz)
    : spi_(spi), alignment_(std::min(worst_alignment, spi.buffer_size())),
      last_byte_us_(static_cast<std::uint16_t>((clocks_of_last_byte * 1'000'000 + hz - 1) / hz))
{
    if (spi.buffer_size() < smallest_useful_buffer)
        throw Error("spidev's buffer holds only {} bytes; raise spidev.bufsiz on the kernel's "
                    "command line",
                    spi.buffer_size());
    const std::size_t by_time = std::max<std::size_t>(hz / 8 / messages_per_second, alignment_);
    capacity_ = std::min({spi.buffer_size(), by_time, most_transfers * alignment_}) / alignment_ *
                alignment_;
    bytes_.reserve(capacity_);
    transfers_.reserve(capacity_ / alignment_);
}

std::size_t SpiQueue::room() const
{
    return capacity_ - closed_budget_ - (bytes_.size() - closed_bytes_);
}

void SpiQueue::make_room(std::size_t count)
{
    if (room() < count)
        flush();
}

void SpiQueue::append(Bytes bytes)
{
    while (!bytes.empty()) {
        make_room(1);
        const Bytes piece = bytes.first(std::min(bytes.size(), room()));
        bytes_.insert(bytes_.end(), piece.begin(), piece.end());
        bytes = bytes.subspan(piece.size());
    }
}

void SpiQueue::delay(Duration time)
{
    close_transfer(
        static_cast<std::uint16_t>(std::chrono::ceil<std::chrono::microseconds>(time).count()));
}

void SpiQueue::close_transfer(std::uint16_t delay_us)
{
    const Bytes open = Bytes(bytes_).subspan(closed_bytes_);
    if (open.empty())
        return;
    transfers_.push_back({open, delay_us});
    closed_bytes_ = bytes_.size();
    closed_budget_ += (open.size() + alignment_ - 1) / alignment_ * alignment_;
}

void SpiQueue::flush()
{
    if (empty())
        return;
    close_transfer(0);
    transfers_.back().delay_us += last_byte_us_;
    traffic_ += {bytes_.size(), 1};
    spi_.send(transfers_);
    discard();
}

void SpiQueue::discard()
{
    bytes_.clear();
    transfers_.clear();
    closed_bytes_ = 0;
    closed_budget_ = 0;
}

} // namespace lcdfb::port
