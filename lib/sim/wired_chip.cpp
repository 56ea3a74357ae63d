#include "sim/wired_chip.hpp"

namespace lcdfb::sim {

WiredChip::WiredChip(ModuleSpec spec, const Variant& variant, Journal& journal, Random& random,
                     Powered powered)
    : spec_(std::move(spec)), chip_(variant.make_chip(spec_, journal)),
      decoder_(variant.make_decoder({spec_, *chip_, journal}))
{
    if (powered == Powered::just_now) {
        chip_->power_on(random, journal.now(), !spec_.reset);
    } else {
        chip_->power_on(random, long_ago, true);
        unknown_ = pin::data | pin::dc;
    }
    wire_lines(variant);
}

void WiredChip::wire_lines(const Variant& variant)
{
    const bool has_select_line = spec_.cs && variant.select != Select::none;
    const bool selected_low = variant.select == Select::active_low ||
                              (variant.select == Select::either && !spec_.cs_active_high);
    selected_by_device_ =
        variant.bus == Bus::serial && selected_low && !spec_.cs && !spec_.device.empty();
    active_low_ = pin::reset | pin::rd | (spec_.interface == "8080" ? pin::strobe : 0) |
                  (selected_low ? pin::select : 0);

    wire(has_select_line ? spec_.cs : std::nullopt, pin::select);
    wire(variant.has_reset ? spec_.reset : std::nullopt, pin::reset);
    wire(variant.needs_dc() ? spec_.dc : std::nullopt, pin::dc);
    wire(spec_.strobe, pin::strobe);
    wire(spec_.rw, pin::rw);
    wire(spec_.rd, pin::rd);
    wire(spec_.sclk, pin::sclk);
    wire(spec_.mosi, pin::mosi);
    const std::size_t count = variant.data_lines();
    for (std::size_t index = 0; index < count; ++index)
        wire(spec_.data[index], 1U << (8 - count + index));

    // An undriven clock or strobe starts at the level that it has after its latching edge. The
    // first level that a driver gives it therefore latches nothing.
    pins_ = pin::sclk | (has_select_line || selected_by_device_ ? 0 : pin::select);
    decoder_->pins_changed(pins_, 0);
}

void WiredChip::wire(std::optional<unsigned> line, Pins pin)
{
    if (!line)
        return;
    if (*line >= pin_of_line_.size())
        pin_of_line_.resize(*line + 1);
    pin_of_line_[*line] = pin;
}

void WiredChip::lines_driven(std::span<const port::Output> outputs)
{
    const Pins unknown_before = unknown_;
    Pins levels = pins_ ^ active_low_;
    std::optional<bool> supply;
    for (const port::Output& output : outputs) {
        const Pins pin = output.offset < pin_of_line_.size() ? pin_of_line_[output.offset] : 0;
        levels = output.level ? levels | pin : levels & ~pin;
        unknown_ &= ~pin;
        if (output.offset == spec_.power)
            supply = output.level;
    }
    // The lines of one call change in no particular order, so assume the worst case. The supply
    // goes off before the other lines change, and comes on after them.
    if (supply && !*supply)
        chip_->set_supply(false);
    set_pins(levels ^ active_low_, unknown_before);
    if (supply && *supply)
        chip_->set_supply(true);
}

void WiredChip::spi_selected(std::string_view device, bool selected)
{
    if (selected_by_device_ && device == spec_.device)
        set_pins(selected ? pins_ | pin::select : pins_ & ~pin::select);
}

void WiredChip::set_pins(Pins pins, Pins unknown_before)
{
    const Pins changed = pins ^ pins_;
    pins_ = pins;
    if (changed & ~pin::reset)
        decoder_->pins_changed(pins, changed & ~unknown_before);
    if (changed & pin::reset) {
        decoder_->reset();
        chip_->set_reset((pins & pin::reset) != 0);
    }
}

} // namespace lcdfb::sim
