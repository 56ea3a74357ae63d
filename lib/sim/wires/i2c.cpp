#include "sim/wires/decoder.hpp"

namespace lcdfb::sim {
namespace {

/// The PCF8574 is sold for 100 kHz, but backpacks are run at 400 kHz everywhere.
void check_i2c_clock(Journal& journal, const Clocking& clocking)
{
    constexpr std::uint32_t fast_mode_hz = 400'000;
    if (clocking.hz > fast_mode_hz)
        journal.report(Kind::clock_rate, "the I2C clock is {} Hz; the most is {} Hz", clocking.hz,
                       fast_mode_hz);
}

/// The ST7528: a control byte says what the next byte is, or what all the rest are.
class ControlByteDecoder final : public Decoder {
public:
    explicit ControlByteDecoder(Socket socket) : chip_(socket.chip), journal_(socket.journal) {}

    void start(const Clocking& clocking) override
    {
        check_i2c_clock(journal_, clocking);
        reset();
    }

    void receive(std::uint8_t byte) override
    {
        if (expects_control_) {
            if (byte & ~(one_byte | data))
                journal_.report(Kind::framing, "0x{:02x} is not a control byte", byte);
            control_ = byte;
            expects_control_ = false;
        } else {
            expects_control_ = (control_ & one_byte) != 0;
            chip_.write((control_ & data) != 0, byte);
        }
    }

    void reset() override { expects_control_ = true; }
    /// Every message starts afresh.
    void scramble(Random& /*random*/) override {}

private:
    static constexpr int one_byte = 0x80;
    static constexpr int data = 0x40;

    Chip& chip_;
    Journal& journal_;
    bool expects_control_ = true;
    std::uint8_t control_ = 0;
};

/// A PCF8574, whose outputs are a 4-bit parallel bus.
class ExpanderDecoder final : public Decoder {
public:
    explicit ExpanderDecoder(Socket socket)
        : map_(socket.spec.expander), journal_(socket.journal), bus_(make_parallel(socket))
    {
    }

    void start(const Clocking& clocking) override { check_i2c_clock(journal_, clocking); }

    void receive(std::uint8_t byte) override
    {
        outputs_ = byte;
        const Pins pins = pin::select | ((byte >> map_.db4) & 0x0f) << 4 |
                          (bit(byte, map_.rs) ? pin::dc : 0) | (bit(byte, map_.rw) ? pin::rw : 0) |
                          (bit(byte, map_.enable) ? pin::strobe : 0);
        bus_->pins_changed(pins, pins ^ std::exchange(pins_, pins));
    }

    void reset() override
    {
        outputs_ = all_high;
        bus_->reset();
    }

    void scramble(Random& random) override
    {
        outputs_ = random.byte();
        bus_->scramble(random);
    }

    bool backlight() const override
    {
        return bit(outputs_, map_.backlight) != map_.backlight_active_low;
    }

private:
    static constexpr std::uint8_t all_high = 0xff;

    ModuleSpec::Expander map_;
    Journal& journal_;
    std::unique_ptr<Decoder> bus_;
    std::uint8_t outputs_ = all_high;
    /// With all outputs high the bus is in a read, whose end latches nothing: as good as idle.
    Pins pins_ = pin::select;
};

} // namespace

std::unique_ptr<Decoder> make_control_bytes(Socket socket)
{
    return std::make_unique<ControlByteDecoder>(socket);
}

std::unique_ptr<Decoder> make_expander(Socket socket)
{
    return std::make_unique<ExpanderDecoder>(socket);
}

} // namespace lcdfb::sim
