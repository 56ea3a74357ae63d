#include "sim/wires/decoder.hpp"

namespace lcdfb::sim {
namespace {

/// Maps a port expander's pins to a 4-bit parallel bus and a backlight. `levels` and `outputs` have
/// one bit for each of the expander's pins.
class ExpanderBus {
public:
    explicit ExpanderBus(Socket socket)
        : wires_(expander_wires(socket.spec.expander)),
          backlight_active_low_(socket.spec.expander.backlight_active_low),
          bus_(make_parallel(socket))
    {
    }

    void set(int levels, int outputs)
    {
        const Pins before = pins_;
        assume(levels, outputs);
        bus_->pins_changed(pins_, (pins_ ^ before) & ~pin::backlight);
    }

    /// Records the pins' levels without letting the chip see an edge.
    void assume(int levels, int outputs)
    {
        constexpr Pins pulled_up = pin::data | pin::dc | pin::rw;
        pins_ = pin::select;
        for (const ExpanderWire& wire : wires_) {
            const bool inverted = wire.pin == pin::backlight && backlight_active_low_;
            if (bit(outputs, wire.output))
                pins_ |= bit(levels, wire.output) != inverted ? wire.pin : 0;
            else
                pins_ |= wire.pin & pulled_up;
        }
    }

    /// Like assume(), but treats the bus as idle.
    void assume_idle(int levels, int outputs)
    {
        assume(levels, outputs);
        pins_ &= pin::select | pin::backlight;
    }

    int wired_outputs() const
    {
        int outputs = 0;
        for (const ExpanderWire& wire : wires_)
            outputs |= 1 << wire.output;
        return outputs;
    }

    /// The pins that the chip pulls low: all of its data lines, while it is being read.
    int pulled_low() const
    {
        constexpr Pins reading = pin::rw | pin::strobe;
        int outputs = 0;
        for (const ExpanderWire& wire : wires_) {
            if ((pins_ & reading) == reading && (wire.pin & pin::data) != 0)
                outputs |= 1 << wire.output;
        }
        return outputs;
    }

    bool backlight() const { return (pins_ & pin::backlight) != 0; }
    Decoder& decoder() { return *bus_; }

private:
    std::vector<ExpanderWire> wires_;
    bool backlight_active_low_;
    std::unique_ptr<Decoder> bus_;
    Pins pins_ = pin::select;
};

/// Models the PCF8574 port expander. Each byte that it receives sets its eight outputs.
class Pcf8574 final : public Decoder {
public:
    explicit Pcf8574(Socket socket) : journal_(socket.journal), bus_(socket) { reset(); }

    /// The chip is rated for 100 kHz, but backpacks are commonly run at 400 kHz.
    void start(const Clocking& clocking) override
    {
        check_i2c_clock(journal_, clocking, fast_mode_hz);
    }

    void receive(std::uint8_t byte) override
    {
        latch_ = byte;
        bus_.set(latch_, all_pins);
    }

    std::uint8_t transmit() override
    {
        return static_cast<std::uint8_t>(latch_ & ~bus_.pulled_low());
    }

    /// With all outputs high, the bus is in a read. The end of a read latches nothing, so the bus
    /// counts as idle.
    void reset() override
    {
        latch_ = all_pins;
        bus_.assume_idle(latch_, all_pins);
        bus_.decoder().reset();
    }

    void scramble(Random& random) override
    {
        latch_ = random.byte();
        bus_.assume_idle(latch_, all_pins);
        bus_.decoder().scramble(random);
    }

    bool backlight() const override { return bus_.backlight(); }

private:
    static constexpr int all_pins = 0xff;

    Journal& journal_;
    ExpanderBus bus_;
    int latch_ = all_pins;
};

/// Models the MCP23008 port expander, or the MCP23017 if it has two ports. A message is a
/// register's number, followed by the bytes to write.
class Mcp230xx final : public Decoder {
public:
    Mcp230xx(Socket socket, int ports)
        : journal_(socket.journal), bus_(socket), ports_(ports),
          unwired_(((1 << 8 * ports) - 1) & ~bus_.wired_outputs())
    {
        reset();
    }

    void start(const Clocking& clocking) override
    {
        check_i2c_clock(journal_, clocking, high_speed_hz);
        expects_pointer_ = true;
    }

    void receive(std::uint8_t byte) override
    {
        if (std::exchange(expects_pointer_, false)) {
            pointer_ = byte;
            return;
        }
        const std::optional<Target> target = pointed_at();
        if (!target)
            return journal_.report(Kind::address_range, "the expander has no register 0x{:02x}",
                                   pointer_);
        write(target->number, target->port, byte);
        step_pointer();
    }

    std::uint8_t transmit() override
    {
        const std::optional<Target> target = pointed_at();
        if (!target)
            return 0;
        step_pointer();
        if (target->number == iocon)
            return static_cast<std::uint8_t>(configuration_);
        return static_cast<std::uint8_t>(read(target->number) >> 8 * target->port);
    }

    void reset() override
    {
        outputs_ = latch_ = configuration_ = 0;
        input_settings_ = {};
        bus_.assume(latch_, outputs_);
        bus_.decoder().reset();
    }

    void scramble(Random& random) override
    {
        outputs_ = random.below(1 << 8 * ports_);
        latch_ = random.below(1 << 8 * ports_);
        configuration_ = random.byte();
        bus_.assume(latch_, outputs_);
        bus_.decoder().scramble(random);
    }

    bool backlight() const override { return bus_.backlight(); }

private:
    /// The registers, as the MCP23008 numbers them. The ones that are left out are for interrupts.
    enum Register {
        iodir = 0x00,
        ipol = 0x01,
        iocon = 0x05,
        gppu = 0x06,
        gpio = 0x09,
        olat = 0x0a
    };

    struct Target {
        int number;
        int port;
    };

    static constexpr int register_count = 11;
    static constexpr int bank_distance = 0x10;
    static constexpr std::uint32_t high_speed_hz = 1'700'000;

    /// IOCON.BANK: each port has its registers together, and not in pairs.
    bool banked() const { return ports_ == 2 && bit(configuration_, 7); }
    /// IOCON.SEQOP.
    bool pointer_held() const { return bit(configuration_, 5); }

    std::optional<Target> pointed_at() const
    {
        const int number = banked() ? pointer_ % bank_distance : pointer_ / ports_;
        const int port = banked() ? pointer_ / bank_distance : pointer_ % ports_;
        if (number >= register_count || port >= ports_)
            return std::nullopt;
        return Target{number, port};
    }

    /// Returns a register of both ports. An input is high unless the display chip drives it, so no
    /// key is ever pressed.
    int read(int number) const
    {
        if (number == iodir)
            return ~outputs_;
        if (number == olat)
            return latch_;
        if (number == gpio)
            return (latch_ & outputs_) | ((~bus_.pulled_low() ^ input_settings_[ipol]) & ~outputs_);
        return number <= gppu ? input_settings_[number] : 0;
    }

    void write(int number, int port, std::uint8_t byte)
    {
        const auto set_port = [port](int& both, int value) {
            both = (both & ~(0xff << 8 * port)) | value << 8 * port;
        };
        const int high_before = outputs_ & latch_;
        if (number == iodir)
            set_port(outputs_, byte ^ 0xff);
        else if (number == gpio || number == olat)
            set_port(latch_, byte);
        else if (number == iocon)
            configuration_ = byte;
        else if (number <= gppu)
            set_port(input_settings_[number], byte);

        if (outputs_ & latch_ & unwired_ & ~high_before)
            journal_.report(Kind::harmful_opcode,
                            "a spare pin of the expander, which a key may ground, is driven high");
        bus_.set(latch_, outputs_);
    }

    void step_pointer()
    {
        if (pointer_held())
            pointer_ ^= ports_ == 2 && !banked() ? 1 : 0;
        else if (!banked())
            pointer_ = (pointer_ + 1) % (register_count * ports_);
        else if (pointer_ % bank_distance == olat)
            pointer_ = pointer_ < bank_distance ? bank_distance : 0;
        else
            ++pointer_;
    }

    Journal& journal_;
    ExpanderBus bus_;
    int ports_;
    int unwired_;
    int outputs_ = 0; ///< The inverse of IODIR.
    int latch_ = 0;
    int configuration_ = 0;
    std::array<int, gppu + 1> input_settings_{}; ///< By their registers' numbers.
    int pointer_ = 0;
    bool expects_pointer_ = true;
};

} // namespace

std::vector<ExpanderWire> expander_wires(const ModuleSpec::Expander& map)
{
    std::vector<ExpanderWire> wires{{map.rs, pin::dc},
                                    {map.enable, pin::strobe},
                                    {map.db4, 0x10},
                                    {map.db5.value_or(map.db4 + 1), 0x20},
                                    {map.db6.value_or(map.db4 + 2), 0x40},
                                    {map.db7.value_or(map.db4 + 3), 0x80}};
    const auto add = [&](std::optional<int> output, Pins signal) {
        if (output)
            wires.push_back({*output, signal});
    };
    add(map.rw, pin::rw);
    add(map.enable2, 0);
    for (const auto& led : {map.backlight, map.green, map.blue})
        add(led, pin::backlight);
    return wires;
}

std::unique_ptr<Decoder> make_pcf8574(Socket socket)
{
    return std::make_unique<Pcf8574>(socket);
}

std::unique_ptr<Decoder> make_mcp23008(Socket socket)
{
    return std::make_unique<Mcp230xx>(socket, 1);
}

std::unique_ptr<Decoder> make_mcp23017(Socket socket)
{
    return std::make_unique<Mcp230xx>(socket, 2);
}

} // namespace lcdfb::sim
