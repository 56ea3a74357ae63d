#include "sim/wired_module.hpp"

namespace lcdfb::sim {
namespace {

/// Returns the part of a device's path that names its bus. /dev/spidev0.0 and /dev/spidev0.1 are on
/// the same bus, and differ only in their chip select.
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
    for (ModuleSpec& part : chips_of(spec_))
        chips_.push_back(
            std::make_unique<WiredChip>(std::move(part), variant_, journal_, random_, powered));
}

void WiredModule::lines_driven(std::span<const port::Output> outputs)
{
    for (const auto& wired : chips_)
        wired->lines_driven(outputs);
}

bool WiredModule::hears_spi(std::string_view device) const
{
    return variant_.bus == Bus::serial && !spec_.device.empty() &&
           spi_bus_of(device) == spi_bus_of(spec_.device);
}

void WiredModule::spi_selected(std::string_view device, bool selected)
{
    for (const auto& wired : chips_)
        wired->spi_selected(device, selected);
}

bool WiredModule::answers_i2c(std::string_view device, std::uint8_t address) const
{
    return first_chip().is_plugged() && variant_.bus == Bus::i2c && address == spec_.address &&
           device == spec_.device;
}

void WiredModule::add_decoders(std::vector<Decoder*>& listeners) const
{
    for (const auto& wired : chips_)
        listeners.push_back(&wired->decoder());
}

ModuleSpec WiredModule::bonded_to_suit() const
{
    ModuleSpec suited = spec_;
    first_chip().bond_to_suit(suited);
    return suited;
}

Picture WiredModule::joined(Picture (ChipModel::*part)() const) const
{
    const std::lock_guard lock(mutex_);
    Picture left = (first_chip().*part)();
    if (!spec_.cs2)
        return left;

    const Picture right = (chips_.back()->chip().*part)();
    Picture whole{left.width + right.width, left.height, {}};
    for (int y = 0; y < whole.height; ++y) {
        for (const Picture* half : {&std::as_const(left), &right}) {
            const auto row = half->pixels.begin() + std::ptrdiff_t{y} * half->width;
            whole.pixels.insert(whole.pixels.end(), row, row + half->width);
        }
    }
    return whole;
}

Picture WiredModule::glass() const
{
    return joined(&ChipModel::glass);
}

Picture WiredModule::ram() const
{
    return joined(&ChipModel::ram);
}

std::vector<Character> WiredModule::characters() const
{
    const std::lock_guard lock(mutex_);
    std::vector<Character> cells;
    for (const auto& wired : chips_) {
        const std::vector<Character> rows = wired->chip().characters();
        cells.insert(cells.end(), rows.begin(), rows.end());
    }
    if (!first_chip().supplied())
        cells.assign(cells.size(), {});
    return cells;
}

double WiredModule::voltage() const
{
    const std::lock_guard lock(mutex_);
    return first_chip().supplied() ? first_chip().voltage() : 0;
}

double WiredModule::current() const
{
    const std::lock_guard lock(mutex_);
    return first_chip().current();
}

int WiredModule::distinct_grays() const
{
    const std::lock_guard lock(mutex_);
    return first_chip().distinct_grays();
}

double WiredModule::frame_rate() const
{
    const std::lock_guard lock(mutex_);
    return first_chip().frame_rate();
}

int WiredModule::line_inversion() const
{
    const std::lock_guard lock(mutex_);
    return first_chip().line_inversion();
}

bool WiredModule::backlight() const
{
    const std::lock_guard lock(mutex_);
    return chips_.front()->decoder().backlight();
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
    for (const auto& wired : chips_) {
        wired->chip().brown_out(random_);
        wired->decoder().reset();
    }
}

// Unplugged chips still follow the wires, so that they know the levels when they are plugged in
// again.
void WiredModule::set_plugged(bool plugged)
{
    const std::lock_guard lock(mutex_);
    if (plugged && !first_chip().is_plugged())
        brown_out();
    for (const auto& wired : chips_)
        wired->chip().set_plugged(plugged);
}

void WiredModule::scramble(std::uint32_t seed)
{
    const std::lock_guard lock(mutex_);
    Random random(seed);
    for (const auto& wired : chips_)
        wired->chip().scramble(random);
    // If two chips share an expander, each has its own model of it. Both models must get the same
    // random state.
    for (const auto& wired : chips_) {
        Random same = random;
        wired->decoder().scramble(same);
    }
}

} // namespace lcdfb::sim
