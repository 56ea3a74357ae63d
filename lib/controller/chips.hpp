#pragma once

#include "controller/keys.hpp"
#include "link/bus_timing.hpp"
#include "link/wiring.hpp"
#include "pixel/packing.hpp"

#include <memory>
#include <string>

namespace lcdfb::link {
class Link;
}

namespace lcdfb::controller {

class CharacterDriver;
class GraphicDriver;

/// One interface that a chip offers, which a user chooses with the `interface` key.
struct ChipInterface {
    std::string_view name;
    link::Framing framing;
    std::uint32_t default_hz = 0; ///< These three are 0 on a parallel bus.
    std::uint32_t min_hz = 0;
    std::uint32_t max_hz = 0;
    Range addresses; ///< On I2C, the addresses at which the chip or its port expander can answer.
    std::optional<Range> variant_addresses; ///< The addresses of a variant, such as the PCF8574A.
    bool alone_on_bus = false; ///< The chip also reacts to traffic that is meant for other devices.

    bool answers_at(std::int64_t address) const;
};

constexpr ChipInterface bus_8080{"8080", link::Framing::parallel_8080};
constexpr ChipInterface bus_6800{"6800", link::Framing::parallel_6800};
constexpr ChipInterface bus_6800_4bit{"6800-4bit", link::Framing::parallel_6800_nibbles};

constexpr ChipInterface spi_bus(std::string_view name, link::Framing framing, std::uint32_t max_hz)
{
    return {name, framing, 4'000'000, 10'000, max_hz};
}

constexpr ChipInterface i2c_bus(Range addresses)
{
    return {"i2c", link::Framing::i2c_control, 400'000, 10'000, 400'000, addresses};
}

struct RamSize {
    int width = 0; ///< In dots.
    int height = 0;
};

/// Says which key of a profile is wrong, and why.
struct ProfileProblem {
    std::string key;
    std::string reason; ///< It also says how to fix the problem.
};
/// The result of checking a profile. It is empty if the profile is good.
using Verdict = std::optional<ProfileProblem>;

/// Everything that the rest of the project knows about a controller.
struct Chip {
    std::string_view name;
    /// The profile to use when a user gives the chip's name as the `module`.
    std::string_view default_module;
    /// Only one of these two factories is set. `has_cells` says which.
    std::unique_ptr<GraphicDriver> (*make_graphic_driver)(const Profile&, link::Link&) = nullptr;
    std::unique_ptr<CharacterDriver> (*make_character_driver)(const Profile&,
                                                              link::Link&) = nullptr;
    link::BusTiming bus_timing;
    std::vector<ChipInterface> interfaces;
    std::vector<Key> keys; ///< In the order that they are printed.
    /// Checks the limits that `keys` cannot express.
    Verdict (*check_limits)(const Profile&) = nullptr;
    int levels = 2;
    std::uint8_t paper = pixel::white; ///< What level 0 in the RAM shows: black on an OLED.
    bool has_cells = false;
    bool can_invert = true;
    /// The chip has no command to invert, so we invert the picture instead.
    bool software_invert = false;
    bool has_fast_timing = false;
    bool has_chip_select = true; ///< Whether its parallel bus has a chip select.
    /// Returns how many of these chips a module has. Each has its own select line, or else its own
    /// strobe.
    int (*count)(const Profile&) = [](const Profile&) { return 1; };

    /// The RAM sizes that a graphic chip can have. The first one that is wide enough applies.
    std::vector<RamSize> ram_sizes;
    pixel::Packing (*packing)(const Profile&) = [](const Profile&) { return pixel::Packing::page; };
    /// The number of lines that the chip drives, if that is fewer than its RAM has. A taller glass
    /// is folded in two, with its halves side by side in the RAM.
    int driven_lines = 0;
    int scroll_step = 1; ///< The hardware scroll moves by multiples of this many lines.
    /// The chip's commons drive the columns of the RAM and not its rows, so it scrolls sideways.
    bool lines_are_columns = false;

    int highest_contrast = 0; ///< The contrast register's highest value, or 0 if there is none.
    double max_voltage = 0;   ///< The chip's own limit, whatever the glass.
    double (*voltage)(const Profile&, int contrast_register) = nullptr;
    std::string_view voltage_key; ///< The key that scales voltage(), if any.
    /// Returns the chip's frame rates in Hz, indexed by the value of its frame rate register.
    std::vector<double> (*frame_rates)(const Profile&) = nullptr;
    int usual_frame_rate = 0; ///< That register's value if the profile asks for no rate.

    /// A chip that sellers confuse with this one, and how to recognise it from the test card.
    struct Lookalike {
        std::string_view chip;
        std::string_view sign;
    };
    std::optional<Lookalike> lookalike;

    bool emits_light() const { return paper == pixel::black; }
    const Key* find_key(std::string_view key) const;
    bool has_key(std::string_view key) const { return find_key(key) != nullptr; }
    const ChipInterface* find_interface(std::string_view interface) const;
};

std::span<const Chip> chips();
const Chip* find_chip(std::string_view name);

/// The module's bus timing under a user's `timing`.
link::BusTiming bus_timing_of(const Profile& profile, Timing timing);

/// Whether the module's board makes the glass's voltage, although the chip could make it.
bool is_supplied_externally(const Profile& profile);

/// Returns the size of a graphic panel's RAM.
RamSize ram_size(const Profile& profile);

/// Says why the chip cannot drive this glass, or could harm it. Drivers accept only profiles that
/// pass this check.
Verdict check(const Profile& profile);

/// Helpers for writing a chip's check_limits().
Verdict outside(std::string_view key, int value, int low, int high);
Verdict not_among(std::string_view key, int value, std::vector<int> choices);
Verdict check_line_inversion(const Profile& profile, Range lines);
Verdict check_palette(const Profile& profile, int widest_pulse);

/// Returns the profile's values for control_keys, with 0 for a key that its chip lacks.
ControlValues control_values(const Profile& profile);
void set_control_values(Profile& profile, const ControlValues& values);

/// The register value that gives the rate nearest to the profile's, on a chip with frame_rates.
int frame_rate_register(const Profile& profile);
/// Rounds the profile's rate to the nearest one that the chip has. The rates depend on the number
/// of rows, so call this after the profile's size is set.
void settle_frame_rate(Profile& profile);

/// Returns `contrast_range`, lowered as far as is needed to keep the LCD voltage V0 within
/// `max_voltage`. It is empty if every register value gives too high a voltage.
std::optional<Range> safe_contrast_range(const Profile& profile);

/// Converts a contrast of 0 to 100 percent to a register value within the safe range.
int contrast_register(const Profile& profile, int percent);

} // namespace lcdfb::controller
