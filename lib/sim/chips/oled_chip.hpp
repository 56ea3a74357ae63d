#pragma once

#include "sim/chips/graphic_chip.hpp"

namespace lcdfb::sim {

/// A row of a family's command table: the codes from `first` to `last`.
struct OledCommand {
    std::uint8_t first;
    std::uint8_t last;
    std::uint8_t arguments = 0;
    std::uint8_t chips = 0xff; ///< A bit for each chip of the family that has it.
};

/// An address that steps from `first` to `last`, and then wraps around.
struct AddressCounter {
    explicit AddressCounter(int addresses) : size(addresses), last(addresses - 1) {}

    /// Returns whether the address wrapped around.
    bool step();
    void randomise(Random& random);

    int size;
    int first = 0;
    int last;
    int now = 0;
};

/// The rectangle of RAM that a Solomon (SSD13xx) chip writes to, and the position of the next byte
/// in it. On some chips, a row is a page of 8 dots.
struct Window {
    Window(int columns, int rows) : column(columns), row(rows) {}

    void step();
    void randomise(Random& random);
    int place() const;

    AddressCounter column;
    AddressCounter row;
    bool vertical = false;
};

/// The base class of the OLED models. It collects commands with their arguments, and works out
/// which line of RAM each COM line shows.
class OledChip : public GraphicChip {
public:
    /// `commands` is the family's table, and `member` this chip's bit in it.
    OledChip(const ModuleSpec& module, Journal& log, const Timing& limits, RamShape ram_shape,
             double chip_rating, std::span<const OledCommand> commands, int member);

    bool animates() const override { return scrolling_; }
    int scanned_rows() const override { return scan_.multiplex; }
    double current() const override;
    void bond_to_suit(ModuleSpec& module) const override;

protected:
    enum class Showing { ram, inverse, all_lit, all_dark };

    struct Scan {
        bool on = false;
        Showing showing = Showing::ram;
        int contrast = 0x7f;
        int multiplex = 0;
        int offset = 0;
        int start_line = 0;
        bool reverse_segments = false;
        bool reverse_commons = false;
        bool alternating = false; ///< Scan lines go to the two banks of COM pins in turn.
        bool banks_swapped = false;
    };

    /// Carries out a command once all its arguments have arrived.
    virtual void run(Instruction instruction, Bytes arguments) = 0;
    /// Whether the glass has its voltage, and nothing else keeps it dark.
    virtual bool drives_glass() const = 0;
    virtual int contrast_in_force() const { return scan_.contrast; }
    /// Whether the glass is bonded for alternating COM pins.
    virtual bool bonded_alternating() const { return !spec().sequential_commons; }
    /// The line of RAM, counted from the start line, that a row of the scan shows.
    virtual std::optional<int> line_of(int row) const { return row; }
    /// The gray of each level in the normal display.
    virtual Shades levels() const { return even_shades(false); }

    void execute(std::uint8_t byte) override;
    void reset() override;
    void randomise_registers(Random& random) override;
    bool switched_on() const override { return scan_.on; }
    bool lit() const override;
    std::optional<Run> shown_row(int y) const override;

    Scan& scan() { return scan_; }
    const Scan& scan() const { return scan_; }

    bool owed_arguments() const { return owed_ != nullptr; }
    void take_argument(std::uint8_t byte);
    /// Reports that `what` came inside a command, if one is unfinished.
    void check_finished(std::string_view what);
    void abandon_command() { owed_ = nullptr; }

    /// A locked chip ignores data, and all commands except the lock command.
    bool locked() const { return locked_; }
    void set_lock(std::uint8_t argument);
    void scramble_lock(Random& random);
    void scramble_scrolling(Random& random) { scrolling_ = random.flag(); }
    /// Marks these drive settings as corrupted by a surge. The model assumes that their values are
    /// unusable, so the glass stays dark until each is set again.
    void garble(std::initializer_list<std::uint8_t> opcodes)
    {
        garbled_.insert(garbled_.end(), opcodes);
    }

    void check_argument(bool valid, int opcode, std::uint8_t argument);
    void check_drive(bool valid, int opcode, std::uint8_t argument);
    void set_multiplex(int opcode, std::uint8_t argument, int least);
    void set_range(AddressCounter& counter, int first, int last);
    /// Switches the chip's charge pump, and reports a violation if the display is on.
    void switch_pump(bool& pump, bool on);

    /// Returns the RAM column that a write to `column` reaches. The Solomon chips mirror the
    /// segments as they write, so the model keeps RAM in the order of the glass.
    int written_column(int column) const;
    /// Continuous scrolling corrupts the RAM, and the RAM cannot be written while it runs.
    void set_scrolling(bool scrolling);
    /// Whether a byte of data may reach RAM. Reports one that a driver should not have sent.
    virtual bool takes_data();
    /// Fills the RAM with noise. This models commands that move RAM on the chip's own clock.
    void spoil_ram();

private:
    static constexpr std::size_t most_arguments = 15;

    bool shows_ram() const override;
    Run bonded_row(int y) const override;
    Shades shades() const override;

    const OledCommand* find_command(std::uint8_t opcode) const;
    int common_of(int y) const;

    std::span<const OledCommand> commands_;
    int member_;
    Scan scan_;
    bool locked_ = false;
    bool scrolling_ = false;
    std::vector<std::uint8_t> garbled_;
    const OledCommand* owed_ = nullptr;
    std::array<std::uint8_t, most_arguments> arguments_{};
    std::size_t argument_count_ = 0;
};

} // namespace lcdfb::sim
