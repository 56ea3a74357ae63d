#include "sim/wires/decoder.hpp"

namespace lcdfb::sim {
namespace {

/// Decodes the I2C messages of a chip that is directly on the bus. A control byte says whether the
/// next byte, or all the remaining bytes, are data or instructions.
class ControlByteDecoder final : public Decoder {
public:
    explicit ControlByteDecoder(Socket socket) : chip_(socket.chip), journal_(socket.journal) {}

    void start(const Clocking& clocking) override
    {
        check_i2c_clock(journal_, clocking, fast_mode_hz);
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

    ChipModel& chip_;
    Journal& journal_;
    bool expects_control_ = true;
    std::uint8_t control_ = 0;
};

} // namespace

void check_i2c_clock(Journal& journal, const Clocking& clocking, std::uint32_t most_hz)
{
    if (clocking.hz > most_hz)
        journal.report(Kind::clock_rate, "the I2C clock is {} Hz; the most is {} Hz", clocking.hz,
                       most_hz);
}

std::unique_ptr<Decoder> make_control_bytes(Socket socket)
{
    return std::make_unique<ControlByteDecoder>(socket);
}

} // namespace lcdfb::sim
