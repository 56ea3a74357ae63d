#pragma once

#include "text/cell.hpp"

#include <cstdint>
#include <map>
#include <string_view>
#include <vector>

namespace lcdfb::controller {

struct Chip;

using ByteList = std::vector<std::uint8_t>;

/// A range of whole numbers that includes both of its ends.
struct Range {
    int low = 0;
    int high = 0;

    bool operator==(const Range&) const = default;
};

/// Describes a module: its chip, and the glass that is connected to that chip. Chip::keys says
/// which fields apply. A chip's "segments" drive the glass's columns, and its "commons" drive the
/// rows.
struct Profile {
    const Chip* chip = nullptr;
    int width = 0; ///< In dots, or in cells on a character panel.
    int height = 0;

    int column_offset = 0;        ///< The RAM column, in dots, at the glass's left edge.
    int row_offset = 0;           ///< The display line behind the glass's top row.
    bool reverse_columns = false; ///< The chip's own segment direction.
    bool reverse_rows = false;    ///< The chip's own common direction.
    int common_scan = 2;          ///< How the two halves of the commons are bonded.
    int first_common = 0;         ///< The lowest common that an OLED's glass is bonded to.
    /// The glass's rows go to the commons in order, and do not alternate between the two banks.
    bool sequential_commons = false;
    bool split_row = false;     ///< The right half of the only row is the chip's second line.
    bool cs_active_low = false; ///< For a chip whose selects are usually active high.

    bool external_supply = false; ///< The board makes an OLED's voltage, not the chip's pump.
    int booster = 0;              ///< The multiplier; 0 where the LCD supply is external.
    Range contrast_range;         ///< The contrast register at 0% and at 100%.
    double max_voltage = 0;       ///< The glass's rating. V0 is never set above it.
    double frame_rate = 0;        ///< In Hz; 0 for the usual one.
    ByteList palette;
    ByteList row_addresses;
    text::Charset charset{};
    int cell_height = text::cell_height; ///< The rows of dots that the glass has for a character.
    /// The values of the keys that only the chip's driver reads.
    std::map<std::string_view, int> numbers;

    bool operator==(const Profile&) const = default;
};

/// How long the chip gets for each instruction.
struct Timing {
    /// Send bursts that the datasheet does not allow, but that real chips accept.
    bool fast = false;
    double factor = 1; ///< Stretches every wait, for slow clones.

    bool operator==(const Timing&) const = default;
};

} // namespace lcdfb::controller
