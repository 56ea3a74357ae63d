#pragma once

#include "controller/driver.hpp"

namespace lcdfb::controller {

Chip hd44780_chip();

/// The driver of Hitachi's HD44780, on which the drivers of related chips build.
namespace hd44780 {

/// Drives an HD44780, or the two on a large module. Between calls the link addresses both chips, so
/// that they get the same settings.
class Hd44780 : public CharacterDriver {
public:
    Hd44780(const Profile& profile, link::Link& link);

    void power_up() override;
    void restore() override;
    void switch_on() override;
    void sleep() override;
    void send_settings() override { set_function(0); }
    void place_cursor() override;
    void plan(plan::Changes changes, plan::Plan& plan) const override;
    void write(pixel::Rect region, const pixel::Image& ram) override;
    void write_glyph(int slot, const text::Glyph& glyph) override;

protected:
    /// The waits that differ between the related chips.
    struct Waits {
        Duration power_on = 100ms;
        Duration clear = 1530us;
    };

    Hd44780(const Profile& profile, link::Link& link, Waits waits);

    void set_function(int bits);
    /// Brings the chip to the start of an instruction, in the mode that its bus needs.
    virtual void synchronise();
    virtual void send_setup();

private:
    /// Moves the address counter to a cell, and writes from there on.
    void write_cells(int column, int row, Bytes codes);
    /// Returns the column at which a row continues in the chip's second line, or the row's width if
    /// the row is not split.
    int split_column() const;
    int chip_of(int row) const;

    Waits waits_;
    plan::SpanModel model_;
};

} // namespace hd44780
} // namespace lcdfb::controller
