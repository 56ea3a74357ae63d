#pragma once

#include "text/cell.hpp"

#include <cstdint>
#include <vector>

namespace lcdfb::controller {

struct Chip;

enum class RamFormat { two_bytes_three_pixels, three_bytes_three_pixels };

/// Both ends included.
struct Range {
    int low = 0;
    int high = 0;

    bool operator==(const Range&) const = default;
};

/// One module: a chip, and the glass that is bonded to it. Chip::keys says which fields apply.
struct Profile {
    const Chip* chip = nullptr;
    int width = 0; ///< In dots, or in cells on a character panel.
    int height = 0;

    int column_offset = 0;        ///< The RAM column, in dots, behind the glass's leftmost.
    int row_offset = 0;           ///< The display line behind the glass's top row.
    bool reverse_columns = false; ///< The chip's own segment direction.
    bool reverse_rows = false;    ///< The chip's own common direction.
    int common_scan = 2;          ///< ST7529: how the two halves of the commons are bonded, 0 to 3.

    int bias = 0;            ///< 9 for 1/9.
    int regulator_ratio = 0; ///< The register's value, 0 to 7.
    int booster = 0;         ///< The multiplier; 0 where the LCD supply is external.
    Range contrast_range;    ///< The contrast register at 0% and at 100%.
    double max_voltage = 0;  ///< The glass's rating. V0 is never set above it.
    std::vector<std::uint8_t> palette;
    RamFormat ram_format = RamFormat::two_bytes_three_pixels;

    std::vector<std::uint8_t> row_addresses;
    text::Charset charset = text::Charset::ks0073;

    bool operator==(const Profile&) const = default;
};

/// How long the chip gets for each instruction.
struct Timing {
    bool fast = false; ///< Bursts that the datasheet does not allow, but real chips take.
    double factor = 1; ///< Stretches every wait, for slow clones.

    bool operator==(const Timing&) const = default;
};

} // namespace lcdfb::controller
