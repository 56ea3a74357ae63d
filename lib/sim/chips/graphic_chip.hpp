#pragma once

#include "sim/chips/chip.hpp"

namespace lcdfb::sim {

struct RamShape {
    int columns;
    int lines;
    int levels;
    bool emits_light = false; ///< Level 0 is black, and so is glass that is not driven.
    bool turned = false;      ///< A line of RAM is a column of the picture.
    /// Drivers may switch on a module that has long been powered before they write its RAM.
    bool may_be_inherited = false;
};

/// The base class of the models of dot-matrix chips. It has a RAM of dots, draws the glass from
/// that RAM, and checks the drive voltage V0 against the glass's rating.
class GraphicChip : public ChipModel {
public:
    /// `chip_rating` is the highest V0 that is allowed if the spec gives no rating.
    GraphicChip(const ModuleSpec& module, Journal& log, const Timing& limits, RamShape ram_shape,
                double chip_rating);

    Picture glass() const override;
    Picture ram() const override;

protected:
    static constexpr std::uint8_t dark = 0;
    static constexpr std::uint8_t clear = 255;

    /// The dots of RAM that one row of glass shows, from its left end.
    struct Run {
        int line;
        int column;
        int step = 1;
    };

    /// The part of RAM behind the glass, in the directions of RAM.
    struct View {
        int columns;
        int lines;
        int first_column;
        int first_line;
    };

    /// The gray of each level of RAM.
    using Shades = std::array<std::uint8_t, 32>;

    /// Whether the chip drives the glass at all.
    virtual bool lit() const = 0;
    /// Whether the picture that the chip drives comes from RAM.
    virtual bool shows_ram() const = 0;
    /// Returns the RAM that row `y` of the glass shows now, or nothing if the row is not driven.
    virtual std::optional<Run> shown_row(int y) const = 0;
    /// Returns the RAM that row `y` shows under the settings that the glass was wired for.
    virtual Run bonded_row(int y) const = 0;
    virtual Shades shades() const = 0;

    void blank_ram() override;
    void randomise_ram(Random& random, Noise noise) override;

    /// Whether the eye sees what the chip drives.
    bool visible() const { return was_reset() && supplied() && lit(); }
    const RamShape& shape() const { return shape_; }
    const View& view() const { return view_; }
    /// Throws unless the glass lies within that many columns and rows.
    void check_glass(int columns, int rows) const;
    /// Returns evenly spaced grays. Level 0 looks like glass that is not driven, or like its
    /// opposite if `reversed`.
    Shades even_shades(bool reversed) const;
    /// A run from the spec's column offset, counted from the far end of RAM if `mirrored`.
    Run run_from_offset(int line, bool mirrored) const;
    /// Sets these scan directions in `module`, and moves its offset to the columns that the same
    /// glass then shows.
    void bond(ModuleSpec& module, bool reverse_segments, bool reverse_commons) const;
    /// Whether V0 is close enough to the glass's rating to make a picture visible.
    bool enough_voltage() const;

    /// Sets the `mask` bits of a dot's level. The lowest bit is what marks the dot as written.
    void put(int column, int line, int level, int mask = level_bits);
    /// Sets one bit plane of a column of eight dots, with bit 0 on top.
    void put_page(int column, int page, std::uint8_t byte, int mask = level_bits);
    /// Tells the observer, if put() has changed anything.
    void finish_write();
    /// Reports violations in the state that an instruction left, and tells the observer.
    void finish_instruction();
    /// Accepts the present state without checking it, because no instruction caused it.
    void accept_state();

private:
    static constexpr int level_bits = 0x1f;
    static constexpr int unwritten = 0x80;

    /// Returns true if the dot's level has changed.
    static bool write_dot(std::uint8_t& dot, int level, int mask);
    void draw_row(Picture& picture, int y, const Run& run, const Shades& grays) const;
    bool exposes_unwritten_ram() const;

    RamShape shape_;
    View view_;
    double rating_;
    std::vector<std::uint8_t> dots_;
    bool changed_ = false;
    bool exposed_ = false;
    double last_voltage_ = 0;
};

} // namespace lcdfb::sim
