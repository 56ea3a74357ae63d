#pragma once

#include "sim/chips/timing.hpp"
#include "sim/journal.hpp"
#include "sim/random.hpp"

#include <memory>

namespace lcdfb::sim {

/// A function that is called just before a byte of RAM is written. `place` is the byte's position,
/// counted in the usual order of writing. `inks` says whether the byte has any ink.
using StoreObserver = std::function<void(int place, bool inks)>;

/// The base class of every simulated controller with its glass. It receives whole bytes of
/// instructions and data, which a Decoder has taken from the wires. It checks the rules that all
/// chips share: the timing of a reset, the busy times and the order of powering up and down.
class ChipModel : public Interface {
public:
    ChipModel(const ModuleSpec& module, Journal& log, const Timing& limits);

    const Timing& timing() const { return timing_; }

    /// Powers the chip on at `time`. If `reset_itself` is false, the chip may need a pulse on its
    /// reset pin before the first write.
    void power_on(Random& random, Duration time, bool reset_itself);
    /// Makes the model a stand-in that shows a program's picture, instead of a test of a driver.
    /// Its RAM becomes blank. The chip's own scrolling and fading no longer affect the picture.
    void become_lenient();
    void set_reset(bool asserted);
    /// Sets the level of the module's power line. In a replayed trace the earlier level is unknown,
    /// so the first call does not count as switching the supply.
    void set_supply(bool on);
    void set_plugged(bool plugged) { plugged_ = plugged; }
    bool is_plugged() const { return plugged_; }
    /// Whether the module is plugged in and its power line, if it has one, is on.
    bool supplied() const { return plugged_ && supply_.value_or(false); }
    void brown_out(Random& random);
    void scramble(Random& random);

    /// Reports a write, or a part of one, that comes too early.
    void check_ready();
    /// `is_data` is the level of the data/command line. A write to a busy chip is reported, but
    /// still takes effect.
    void write(bool is_data, std::uint8_t byte);

    void observe_stores(StoreObserver observer) { store_observer_ = std::move(observer); }

    /// Whether the parallel bus takes a byte as two nibbles.
    virtual bool wants_nibbles() const { return false; }
    /// The parallel bus calls this with DB7 to DB4 at every strobe. Returns true if the chip takes
    /// this nibble as the high half of a byte, whatever came before.
    virtual bool falls_into_step(bool /*is_data*/, int /*nibble*/) { return false; }
    /// Whether an instruction has announced that data comes next. This matters on a wiring that has
    /// no other way to mark data.
    virtual bool expects_data() const { return false; }

    /// Whether the chip has been told to switch the display on, even if the drive voltage is off.
    virtual bool switched_on() const = 0;
    /// Whether the chip has been told to scroll or to fade by itself.
    virtual bool animates() const { return false; }
    /// Returns how many rows an OLED's chip has been told to scan.
    virtual int scanned_rows() const { return 0; }
    virtual Picture glass() const { return {}; }
    virtual Picture ram() const { return {}; }
    virtual std::vector<Character> characters() const { return {}; }
    virtual double voltage() const { return 0; }
    virtual double current() const { return 0; }
    virtual int distinct_grays() const { return 0; }
    virtual double frame_rate() const { return 0; }
    virtual int line_inversion() const { return 0; }
    /// Changes `module` to describe a glass that shows the picture upright with the chip's present
    /// segment and common directions.
    virtual void bond_to_suit(ModuleSpec& /*module*/) const {}

protected:
    /// Whether the driver could know that RAM holds noise. A module that has long been powered may
    /// have inherited its RAM from an earlier program.
    enum class Noise { expected, inherited, unexpected };

    virtual void execute(std::uint8_t byte) = 0;
    virtual void store(std::uint8_t byte) = 0;
    /// Returns where store() will put its byte, counted in the usual order of writing. Only the
    /// chips that can be on I2C override this.
    virtual int next_place() const { return 0; }
    virtual bool next_inks(std::uint8_t byte) const { return byte != 0; }
    /// Does what a pulse on the reset pin does.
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
    /// Call this after an instruction or a reset, which may have switched the display on or off.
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
    std::optional<bool> supply_; ///< Empty until a replayed trace sets the power line.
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

/// Splits a byte into its opcode and operand. A byte outside `ranges` is an opcode with operand 0.
Instruction decode(std::uint8_t byte, std::span<const OpcodeRange> ranges);

/// Splits a byte at its highest set bit, which is the opcode on the HD44780 and its descendants.
Instruction decode_by_highest_bit(std::uint8_t byte);

constexpr bool bit(int value, int position)
{
    return ((value >> position) & 1) != 0;
}

/// Returns `value` modulo `size`. The result is never negative.
constexpr int wrap(int value, int size)
{
    return (value % size + size) % size;
}

} // namespace lcdfb::sim
