#include "sim/wired_module.hpp"

namespace lcdfb::sim {
namespace {

/// /dev/spidev0.0 and /dev/spidev0.1 differ only in their chip select.
std::string_view spi_bus_of(std::string_view device)
{
    return device.substr(0, device.rfind('.'));
}

} // namespace

WiredModule::WiredModule(ModuleSpec spec, Mutex& mutex, const Duration& now, std::uint32_t seed,
                         Powered powered)
    : spec_(std::move(spec)), variant_(find_variant(spec_)), mutex_(mutex), journal_(now),
      random_(seed)
{
    check_spec(spec_, variant_);
    chip_ = variant_.make_chip(spec_, journal_);
    decoder_ = variant_.make_decoder({spec_, *chip_, journal_});
    if (powered == Powered::just_now)
        chip_->power_on(random_, now, !spec_.reset);
    else
        chip_->power_on(random_, long_ago, true);
    wire_lines();
}

void WiredModule::wire_lines()
{
    const bool has_select_line = spec_.cs && variant_.select != Select::none;
    selected_by_device_ = variant_.bus == Bus::serial && variant_.select == Select::active_low &&
                          !spec_.cs && !spec_.device.empty();
    active_low_ = pin::reset | pin::rd | (spec_.interface == "8080" ? pin::strobe : 0) |
                  (variant_.select == Select::active_low ? pin::select : 0);

    wire(has_select_line ? spec_.cs : std::nullopt, pin::select);
    wire(variant_.has_reset() ? spec_.reset : std::nullopt, pin::reset);
    wire(variant_.needs_dc() ? spec_.dc : std::nullopt, pin::dc);
    wire(spec_.strobe, pin::strobe);
    wire(spec_.rw, pin::rw);
    wire(spec_.rd, pin::rd);
    wire(spec_.sclk, pin::sclk);
    wire(spec_.mosi, pin::mosi);
    const std::size_t count = variant_.data_lines();
    for (std::size_t index = 0; index < count; ++index)
        wire(spec_.data[index], 1U << (8 - count + index));

    // A line that nobody drives rests on the far side of its latching edge, so that the first
    // level that it is given latches nothing.
    pins_ = pin::sclk | (has_select_line || selected_by_device_ ? 0 : pin::select);
    decoder_->pins_changed(pins_, 0);
}

void WiredModule::wire(std::optional<unsigned> line, Pins pin)
{
    if (!line)
        return;
    if (*line >= pin_of_line_.size())
        pin_of_line_.resize(*line + 1);
    pin_of_line_[*line] = pin;
}

void WiredModule::lines_driven(std::span<const port::Output> outputs)
{
    Pins levels = pins_ ^ active_low_;
    for (const port::Output& output : outputs) {
        const Pins pin = output.offset < pin_of_line_.size() ? pin_of_line_[output.offset] : 0;
        levels = output.level ? levels | pin : levels & ~pin;
    }
    set_pins(levels ^ active_low_);
}

void WiredModule::set_pins(Pins pins)
{
    const Pins changed = pins ^ pins_;
    pins_ = pins;
    if (changed & ~pin::reset)
        decoder_->pins_changed(pins, changed);
    if (changed & pin::reset) {
        decoder_->reset();
        chip_->set_reset((pins & pin::reset) != 0);
    }
}

bool WiredModule::hears_spi(std::string_view device) const
{
    return variant_.bus == Bus::serial && !spec_.device.empty() &&
           spi_bus_of(device) == spi_bus_of(spec_.device);
}

void WiredModule::spi_selected(std::string_view device, bool selected)
{
    if (selected_by_device_ && device == spec_.device)
        set_pins(selected ? pins_ | pin::select : pins_ & ~pin::select);
}

bool WiredModule::answers_i2c(std::string_view device, std::uint8_t address) const
{
    return variant_.bus == Bus::i2c && address == spec_.address && device == spec_.device;
}

Picture WiredModule::glass() const
{
    const std::lock_guard lock(mutex_);
    return chip_->glass();
}

Picture WiredModule::ram() const
{
    const std::lock_guard lock(mutex_);
    return chip_->ram();
}

std::vector<Character> WiredModule::characters() const
{
    const std::lock_guard lock(mutex_);
    return chip_->characters();
}

double WiredModule::voltage() const
{
    const std::lock_guard lock(mutex_);
    return chip_->voltage();
}

bool WiredModule::backlight() const
{
    const std::lock_guard lock(mutex_);
    return decoder_->backlight();
}

std::vector<Violation> WiredModule::violations() const
{
    const std::lock_guard lock(mutex_);
    return journal_.violations();
}

std::uint64_t WiredModule::violation_count() const
{
    const std::lock_guard lock(mutex_);
    return journal_.count();
}

void WiredModule::forget_violations()
{
    const std::lock_guard lock(mutex_);
    journal_.forget();
}

void WiredModule::observe(std::function<void(Duration time)> observer)
{
    const std::lock_guard lock(mutex_);
    journal_.observe(std::move(observer));
}

void WiredModule::brown_out()
{
    const std::lock_guard lock(mutex_);
    chip_->brown_out(random_);
    decoder_->reset();
}

void WiredModule::scramble(std::uint32_t seed)
{
    const std::lock_guard lock(mutex_);
    Random random(seed);
    chip_->scramble(random);
    decoder_->scramble(random);
}

} // namespace lcdfb::sim
