#include "link/serial.hpp"

#include <algorithm>
#include <array>

namespace lcdfb::link {
namespace {

constexpr int clocks_per_payload = 16;
constexpr Duration one_second = std::chrono::seconds(1);

/// Returns the fastest clock at which sending a byte, or a burst, takes as long as the chip needs
/// to execute the previous one. A whole frame can then be a single message with no delays in it.
std::uint32_t paced_clock(const Wiring& wiring, const BusTiming& timing)
{
    const auto paced = static_cast<std::uint32_t>(
        timing.burst_bytes > 0
            ? timing.burst_hz / timing.slowness
            : double(clocks_per_payload * one_second / timing.stretched(timing.execution)));
    // A Pi may clock as slowly as 40% of what it was asked for.
    return std::min(wiring.speed_hz, std::max(paced, timing.min_hz * 5 / 2));
}

std::uint8_t reverse_bits(std::uint8_t byte)
{
    unsigned bits = byte;
    bits = (bits & 0x0f) << 4 | bits >> 4;
    bits = (bits & 0x33) << 2 | (bits >> 2 & 0x33);
    return static_cast<std::uint8_t>((bits & 0x55) << 1 | (bits >> 1 & 0x55));
}

/// An SPI link on which a start byte says whether commands or data follow. Each byte is then sent
/// as two nibbles, padded with zeros.
class SyncByte : public SerialLink {
public:
    SyncByte(port::Board& board, const Wiring& wiring, const BusTiming& timing, std::uint32_t hz)
        : SerialLink(board, wiring, timing, hz),
          burst_bytes_(std::max<std::size_t>(timing.burst_bytes, 1)),
          gap_(timing.burst_bytes > 0 ? execution_
                                      : execution_ - clocks_per_payload * one_second / hz)
    {
    }

    Duration cost(int commands, int data) const override
    {
        const int starts = int{commands > 0} + int{data > 0};
        const int gaps = burst_bytes_ > 1 ? starts : commands + data;
        return (starts + 2 * (commands + data)) * byte_time() + gaps * std::max(gap_, Duration{});
    }

    // The start byte's five ones resynchronise the chip from any bit.
    bool can_resynchronise() const override { return true; }

private:
    static constexpr std::uint8_t start_command = 0xf8;
    static constexpr std::uint8_t start_data = 0xfa;

    void write(Register target, Bytes bytes) override
    {
        for (std::size_t i = 1; i <= bytes.size(); ++i) {
            send_payload(target, timing_.lsb_first ? reverse_bits(bytes[i - 1]) : bytes[i - 1]);
            if (gap_ > Duration{} && (i % burst_bytes_ == 0 || i == bytes.size()))
                queue().delay(gap_);
        }
    }

    void send_payload(Register target, std::uint8_t byte)
    {
        port::SpiQueue& out = queue();
        out.make_room(3);
        // Being deselected between messages makes the chip forget the start byte.
        if (out.empty() || target != started_)
            out.append(std::array{target == Register::data ? start_data : start_command});
        started_ = target;
        out.append(std::array{static_cast<std::uint8_t>(byte & 0xf0),
                              static_cast<std::uint8_t>(byte << 4)});
    }

    std::size_t burst_bytes_;
    /// The delay after each burst, if the clock alone does not give the chip enough time.
    Duration gap_;
    Register started_ = Register::command;
};

} // namespace

std::unique_ptr<Link> open_sync_byte(port::Board& board, const Wiring& wiring,
                                     const BusTiming& timing)
{
    return std::make_unique<SyncByte>(board, wiring, timing, paced_clock(wiring, timing));
}

} // namespace lcdfb::link
