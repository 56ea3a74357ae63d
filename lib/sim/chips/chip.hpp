#pragma once

#include "sim/chips/timing.hpp"
#include "sim/journal.hpp"
#include "sim/random.hpp"

#include <memory>

namespace lcdfb::sim {

/// Is told of a byte of RAM just before it is written: where, counted in the usual order of
/// writing, and whether the byte has any ink.
using StoreObserver = std::function<void(int place, bool inks)>;

/// A controller with its glass, from behind the wires: it is given whole instructions and data.
class ChipModel : public Interface {
public:
    ChipModel(const ModuleSpec& module, Journal& log, const Timing& limits);

    const Timing& timing() const { return timing_; }

    /// Powers the chip on at `time`. Unless `reset_itself`, it may need its reset pin pulsed.
    void power_on(Random& random, Duration time, bool reset_itself);
    /// From now on the chip serves a program and does not judge a driver. Its RAM is blank, and
    /// what it would animate by itself leaves the picture as it is.
    void become_lenient();
    void set_reset(bool asserted);
    /// The level of the spec's power line. The first that a recording tells is no change.
    void set_supply(bool on);
    void set_plugged(bool plugged) { plugged_ = plugged; }
    bool is_plugged() const { return plugged_; }
    /// Whether the glass has its supply, as far as the plug and a power line decide that.
    bool supplied() const { return plugged_ && supply_.value_or(false); }
    void brown_out(Random& random);
    void scramble(Random& random);

    /// Reports a write, or a part of one, that comes too early.
    void check_ready();
    /// `is_data` is the level of the data/command line. A write while busy still lands.
    void write(bool is_data, std::uint8_t byte);

    void observe_stores(StoreObserver observer) { store_observer_ = std::move(observer); }

    /// Whether the parallel bus takes a byte as two nibbles.
    virtual bool wants_nibbles() const { return false; }
    /// Is shown DB7 to DB4 of every strobe. True if the chip takes this one for a high nibble,
    /// whatever came before.
    virtual bool falls_into_step(bool /*is_data*/, int /*nibble*/) { return false; }
    /// Whether an instruction has announced that data comes next, on a wiring with no other way.
    virtual bool expects_data() const { return false; }

    /// Whether the chip has been told to show something, with or without the voltage for it.
    virtual bool switched_on() const = 0;
    /// Whether it has been told to scroll or to fade on its own clock.
    virtual bool animates() const { return false; }
    /// OLEDs: how many rows it has been told to scan.
    virtual int scanned_rows() const { return 0; }
    virtual Picture glass() const { return {}; }
    virtual Picture ram() const { return {}; }
    virtual std::vector<Character> characters() const { return {}; }
    virtual double voltage() const { return 0; }
    virtual double current() const { return 0; }
    virtual int distinct_grays() const { return 0; }
    virtual double frame_rate() const { return 0; }
    virtual int line_inversion() const { return 0; }
    /// Changes the spec to that of a glass which is upright under the present directions.
    virtual void bond_to_suit(ModuleSpec& /*module*/) const {}

protected:
    /// Whether the driver could know that RAM holds noise. A module that has long been powered may
    /// have inherited its RAM from an earlier program.
    enum class Noise { expected, inherited, unexpected };

    virtual void execute(std::uint8_t byte) = 0;
    virtual void store(std::uint8_t byte) = 0;
    /// Where store() will put its byte, counted in the usual order of writing. Only the chips that
    /// can be on I2C tell.
    virtual int next_place() const { return 0; }
    virtual bool next_inks(std::uint8_t byte) const { return byte != 0; }
    /// What the reset pin does.
    virtual void reset() = 0;
    virtual void blank_ram() = 0;
    virtual void randomise_ram(Random& random, Noise noise) = 0;
    virtual void randomise_registers(Random& random) = 0;

    const ModuleSpec& spec() const { return spec_; }
    Journal& journal() const { return journal_; }
    bool was_reset() const { return was_reset_; }
    bool is_lenient() const { return lenient_; }
    Duration powered_at() const { return powered_at_; }
    void announce_store(int place, bool inks) const;
    void stay_busy(Duration execution_time);
    void report_reserved(std::uint8_t opcode);
    void report_argument(std::uint8_t opcode, std::uint8_t argument);

private:
    void check_supply_start();
    void check_supply_cut();
    /// An instruction or a reset may have switched the display.
    void note_switch(bool was_on);

    const ModuleSpec& spec_;
    Journal& journal_;
    Timing timing_;
    Duration powered_at_ = long_ago;
    Duration ready_at_ = long_ago;
    std::optional<Duration> reset_since_;
    bool was_reset_ = false;
    Duration reset_ended_at_ = long_ago;
    Duration switched_off_at_ = long_ago;
    std::optional<bool> supply_; ///< Nothing while a recording has not told.
    bool plugged_ = true;
    bool lenient_ = false;
    StoreObserver store_observer_;
};

/// The codes from `first` to `last` are one instruction, with an operand in the low bits.
struct OpcodeRange {
    int first;
    int last;
};

struct Instruction {
    int opcode;
    int operand;
};

/// A byte outside of `ranges` is an opcode by itself.
Instruction decode(std::uint8_t byte, std::span<const OpcodeRange> ranges);

/// The instructions of the HD44780's descendants are told apart by their highest bit.
Instruction decode_by_highest_bit(std::uint8_t byte);

constexpr bool bit(int value, int position)
{
    return ((value >> position) & 1) != 0;
}

/// The remainder that is never negative.
constexpr int wrap(int value, int size)
{
    return (value % size + size) % size;
}

} // namespace lcdfb::sim
