// Three ways to tell commands from data on SPI.

#include "link/serial.hpp"

#include <algorithm>
#include <array>

namespace lcdfb::link {
namespace {

/// An SPI link on which a GPIO line, D/C, tells commands from data.
class DcLine : public SerialLink {
public:
    using SerialLink::SerialLink;

    Duration cost(int commands, int data) const override
    {
        const int runs = int{commands > 0} + int{data > 0};
        return runs * (gpio_call_time + message_time()) + (commands + data) * byte_time();
    }

private:
    void write(Register target, Bytes bytes) override
    {
        // A GPIO line cannot change within an SPI message, so each change of D/C ends the message.
        if (wires_.would_change(wires_.dc, dc_level(target))) {
            drain();
            wires_.set(wires_.dc, dc_level(target));
            wait(control_margin);
        }
        queue().append(bytes);
    }
};

/// An SPI link on which a command announces the length of each block of data.
class LengthPrefixed : public SerialLink {
public:
    using SerialLink::SerialLink;

    Duration cost(int commands, int data) const override
    {
        return (commands + (data > 0 ? header_bytes + data : 0)) * byte_time();
    }

    std::size_t largest_block() const override
    {
        return std::min(longest_block, largest_message() - header_bytes);
    }

    // Completes a half-sent header and the longest block. Spare zeros are harmless commands.
    void resynchronise() override
    {
        static constexpr std::array<std::uint8_t, longest_block + 1> zeros{};
        queue().append(zeros);
    }

private:
    static constexpr std::uint8_t announce_data = 0xe8;
    static constexpr int header_bytes = 2;
    static constexpr std::size_t longest_block = 256;

    // The chip must stay selected from a command's first byte to its last.
    void write(Register target, Bytes bytes) override
    {
        queue().make_room(bytes.size() + (target == Register::data ? header_bytes : 0));
        if (target == Register::data)
            queue().append(std::array{announce_data, static_cast<std::uint8_t>(bytes.size() - 1)});
        queue().append(bytes);
    }
};

/// An SPI link with a data/command bit in front of each byte. The Pi sends only 8-bit words, so
/// eight 9-bit words travel as nine bytes.
class NineBit : public SerialLink {
public:
    using SerialLink::SerialLink;

    Duration cost(int commands, int data) const override
    {
        return (commands + data) * byte_time() * 9 / 8;
    }

private:
    void write(Register target, Bytes bytes) override
    {
        for (const std::uint8_t byte : bytes)
            add_word((target == Register::data ? 0x100U : 0U) | byte);
    }

    void add_word(unsigned word)
    {
        const unsigned aligned = word << (7 - words_);
        group_[words_] |= static_cast<std::uint8_t>(aligned >> 8);
        group_[words_ + 1] = static_cast<std::uint8_t>(aligned);
        if (++words_ < words_per_group)
            return;
        queue().make_room(group_.size());
        queue().append(group_);
        clear_group();
    }

    void finish() override
    {
        while (words_ > 0)
            add_word(timing_.no_operation);
        SerialLink::finish();
    }

    void discard() override
    {
        clear_group();
        SerialLink::discard();
    }

    void clear_group()
    {
        group_ = {};
        words_ = 0;
    }

    static constexpr unsigned words_per_group = 8;
    std::array<std::uint8_t, words_per_group + 1> group_{};
    unsigned words_ = 0;
};

} // namespace

std::unique_ptr<Link> open_spi(port::Board& board, const Wiring& wiring, const BusTiming& timing)
{
    if (wiring.framing == Framing::length_prefixed)
        return std::make_unique<LengthPrefixed>(board, wiring, timing, wiring.speed_hz);
    if (wiring.framing == Framing::nine_bit)
        return std::make_unique<NineBit>(board, wiring, timing, wiring.speed_hz);
    return std::make_unique<DcLine>(board, wiring, timing, wiring.speed_hz);
}

} // namespace lcdfb::link
