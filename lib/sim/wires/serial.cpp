#include "sim/wires/decoder.hpp"

namespace lcdfb::sim {
namespace {

/// The base class of the serial decoders. It samples bits on the clock's rising edge, from an SPI
/// master or from GPIO lines. A subclass groups the bits into words.
class SerialDecoder : public Decoder {
public:
    explicit SerialDecoder(Socket socket) : socket_(socket), timing_(socket.chip.timing().serial) {}

    void pins_changed(Pins pins, Pins changed) override
    {
        const bool was_selected = selected();
        const bool clock_rose = (changed & pins & pin::sclk) != 0;
        pins_ = pins;

        if (was_selected && !clock_rose)
            check_hold(changed);
        note_changes(changed);
        if (clock_rose && (was_selected || selected()))
            sample(changed);
        else if (clock_rose)
            clocked_while_deselected();
        if (was_selected && !selected()) {
            bits_sampled_ = 0;
            deselected();
        }
    }

    void start(const Clocking& clocking) override
    {
        if (!selected())
            return clocked_while_deselected();
        if (clocking.spi_mode != 0 && clocking.spi_mode != 3)
            journal().report(Kind::clock_rate, "SPI mode {} changes data on the rising edge",
                             clocking.spi_mode);

        const double period = 1e9 / clocking.hz;
        if (period < static_cast<double>(timing_.period.count()))
            journal().report(Kind::clock_rate, "the clock is {} Hz; the most is {} Hz", clocking.hz,
                             1s / timing_.period);
        else if (period > static_cast<double>(timing_.longest_period.count()))
            journal().report(Kind::clock_rate, "the clock is {} Hz; the least is {} Hz",
                             clocking.hz, 1s / timing_.longest_period);
    }

    void receive(std::uint8_t byte) override
    {
        if (selected())
            shift_in(byte, 8);
    }

protected:
    /// Takes the low `count` bits, the highest first.
    virtual void shift_in(unsigned bits, int count) = 0;
    virtual void deselected() = 0;
    virtual void clocked_while_deselected() {}

    const ModuleSpec& spec() const { return socket_.spec; }
    ChipModel& chip() const { return socket_.chip; }
    Journal& journal() const { return socket_.journal; }
    bool selected() const { return (pins_ & pin::select) != 0; }
    bool dc_high() const { return (pins_ & pin::dc) != 0; }

private:
    void check_hold(Pins changed)
    {
        if (changed & (pin::mosi | pin::dc))
            require(Kind::unstable_data, "the data hold time", rose_, timing_.data_hold);
        if (changed & pin::select)
            require(Kind::unstable_data, "the select hold time", rose_, timing_.select_hold);
        if (changed & pin::sclk)
            require(Kind::clock_rate, "the clock's high time", rose_, timing_.half_period);
    }

    void note_changes(Pins changed)
    {
        const Duration now = journal().now();
        if (changed & pin::mosi)
            data_changed_ = now;
        if (changed & pin::dc)
            address_changed_ = now;
        if (changed & pin::select)
            select_changed_ = now;
        if (changed & ~pins_ & pin::sclk)
            fell_ = now;
    }

    void sample(Pins changed)
    {
        require(Kind::clock_rate, "the clock period", rose_, timing_.period);
        require(Kind::clock_rate, "the clock's low time", fell_, timing_.half_period);
        require(Kind::unstable_data, "the data setup time", data_changed_, timing_.data_setup);
        require(Kind::unstable_data, "the select setup time", select_changed_,
                timing_.select_setup);
        require(Kind::unstable_data, "the address setup time", address_changed_,
                timing_.address_setup);
        if (bits_sampled_++ % 8 != 0 && journal().now() - rose_ > timing_.longest_period)
            journal().report(Kind::clock_rate, "the clock paused for over {} ns within a byte",
                             timing_.longest_period.count());
        rose_ = journal().now();
        shift_in(((pins_ ^ changed) & pin::mosi) != 0 ? 1 : 0, 1);
    }

    void require(Kind kind, std::string_view what, Duration start, Duration least)
    {
        journal().require_elapsed(kind, what, start, least);
    }

    Socket socket_;
    SerialTiming timing_;
    Pins pins_ = 0;
    unsigned bits_sampled_ = 0;
    Duration rose_ = long_ago;
    Duration fell_ = long_ago;
    Duration data_changed_ = long_ago;
    Duration address_changed_ = long_ago;
    Duration select_changed_ = long_ago;
};

/// Decodes serial words of a fixed size. The first word starts when the chip is selected.
class WordDecoder final : public SerialDecoder {
public:
    /// What tells data from instructions.
    enum class Marker { line, announcement, ninth_bit };

    WordDecoder(Socket socket, Marker marker)
        : SerialDecoder(socket), marker_(marker), word_bits_(marker == Marker::ninth_bit ? 9 : 8)
    {
    }

    void reset() override { count_ = 0; }

    /// The bit count is changed only while a GPIO line selects the chip. A deselected chip keeps
    /// the count at zero, and with a tied select no driver could restore the count.
    void scramble(Random& random) override
    {
        if (spec().cs && selected())
            count_ = random.below(word_bits_);
    }

private:
    void shift_in(unsigned bits, int count) override
    {
        shifter_ = shifter_ << count | bits;
        count_ += count;
        if (count_ < word_bits_)
            return;
        count_ -= word_bits_;
        const unsigned word = shifter_ >> count_;
        chip().write(is_data(word), static_cast<std::uint8_t>(word));
    }

    bool is_data(unsigned word) const
    {
        if (marker_ == Marker::ninth_bit)
            return (word & 0x100) != 0;
        return marker_ == Marker::line ? dc_high() : chip().expects_data();
    }

    /// No datasheet says whether the chip still expects announced data after it is deselected. The
    /// model does expect it, and reports a violation.
    void deselected() override
    {
        if (count_ != 0)
            journal().report(Kind::framing, "the select was released {} bits into a word", count_);
        else if (chip().expects_data())
            journal().report(Kind::framing, "the select was released before the announced data");
        count_ = 0;
    }

    Marker marker_;
    int word_bits_;
    unsigned shifter_ = 0;
    int count_ = 0;
};

/// Decodes the serial format of the ST7920 and the KS0073. A start byte has five ones, R/W, RS and
/// a zero. Any number of bytes follow, each as two nibbles with four zeros after each nibble.
class SyncDecoder final : public SerialDecoder {
public:
    enum class Order { msb_first, lsb_first };

    SyncDecoder(Socket socket, Order order) : SerialDecoder(socket), order_(order) {}

    void reset() override { enter(State::waiting); }

    void scramble(Random& random) override
    {
        if (!selected())
            return;
        enter(State::payload);
        is_data_ = random.flag();
        count_ = random.below(payload_bits);
        shifter_ = random.next();
    }

private:
    enum class State { waiting, header, payload };

    static constexpr int sync_bits = 5;
    static constexpr int header_bits = 3;
    static constexpr int payload_bits = 16;

    void enter(State state)
    {
        state_ = state;
        count_ = ones_ = 0;
    }

    void shift_in(unsigned bits, int count) override
    {
        while (count-- > 0)
            take_bit(((bits >> count) & 1) != 0);
    }

    void take_bit(bool one)
    {
        if (state_ == State::waiting && !one && ones_ > 0)
            journal().report(Kind::framing, "bits came without a start byte");
        shifter_ = shifter_ << 1 | (one ? 1 : 0);
        ones_ = one ? ones_ + 1 : 0;
        if (state_ != State::waiting)
            ++count_;

        if (state_ == State::header) {
            if (count_ == header_bits)
                take_header();
        } else if (ones_ == sync_bits) {
            if (count_ > sync_bits)
                journal().report(Kind::framing, "a start byte came in the middle of a byte");
            enter(State::header);
        } else if (count_ == payload_bits) {
            take_payload();
        }
    }

    void take_header()
    {
        const bool reads = (shifter_ & 4) != 0;
        if (reads)
            journal().report(Kind::read, "a start byte asks for a read");
        else if (shifter_ & 1)
            journal().report(Kind::framing, "a start byte does not end in a zero");
        is_data_ = (shifter_ & 2) != 0;
        enter(reads ? State::waiting : State::payload);
    }

    void take_payload()
    {
        count_ = 0;
        if (shifter_ & 0x0f0f)
            return journal().report(Kind::framing, "a nibble is not followed by four zeros");

        const unsigned byte = (shifter_ >> 8 & 0xf0) | (shifter_ >> 4 & 0x0f);
        unsigned mirrored = 0;
        for (int index = 0; index < 8; ++index)
            mirrored |= (byte >> index & 1) << (7 - index);
        chip().write(is_data_,
                     static_cast<std::uint8_t>(order_ == Order::msb_first ? byte : mirrored));
    }

    void deselected() override
    {
        if (count_ != 0)
            journal().report(Kind::framing, "the select was released in the middle of a byte");
        reset();
    }

    /// The ST7920 is disturbed by traffic that is meant for others.
    void clocked_while_deselected() override
    {
        if (order_ == Order::msb_first)
            journal().report(Kind::framing, "the clock ran while the chip was not selected");
    }

    Order order_;
    State state_ = State::waiting;
    unsigned shifter_ = 0;
    int count_ = 0;
    int ones_ = 0;
    bool is_data_ = false;
};

} // namespace

std::unique_ptr<Decoder> make_four_line(Socket socket)
{
    return std::make_unique<WordDecoder>(socket, WordDecoder::Marker::line);
}

std::unique_ptr<Decoder> make_length_prefixed(Socket socket)
{
    return std::make_unique<WordDecoder>(socket, WordDecoder::Marker::announcement);
}

std::unique_ptr<Decoder> make_nine_bit(Socket socket)
{
    return std::make_unique<WordDecoder>(socket, WordDecoder::Marker::ninth_bit);
}

std::unique_ptr<Decoder> make_sync_msb_first(Socket socket)
{
    return std::make_unique<SyncDecoder>(socket, SyncDecoder::Order::msb_first);
}

std::unique_ptr<Decoder> make_sync_lsb_first(Socket socket)
{
    return std::make_unique<SyncDecoder>(socket, SyncDecoder::Order::lsb_first);
}

} // namespace lcdfb::sim
