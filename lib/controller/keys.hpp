#pragma once

#include "controller/profile.hpp"

#include <optional>
#include <span>
#include <variant>

namespace lcdfb::controller {

/// Declares one key of a profile. The code that reads, checks and prints profiles works from these
/// declarations.
struct Key {
    /// How a value is written: as 9, as 9 or "1/9", or as 0x09.
    enum class Notation { plain, fraction, hexadecimal };

    std::string_view name;
    /// The member of Profile that holds the value. A key without such a member is a whole number in
    /// Profile::numbers, and is 0 by default.
    std::variant<std::monostate, int Profile::*, bool Profile::*, double Profile::*,
                 Range Profile::*, ByteList Profile::*, text::Charset Profile::*>
        field;
    bool required = false; ///< True if no default would be right for every glass.
    Notation notation = Notation::plain;
    std::optional<Range> limits;
    std::span<const int> choices;
    /// For a key that is written as a word, the words for 0, 1 and so on.
    std::span<const std::string_view> words;

    /// Calls `visitor` with a reference to the key's value in `profile`.
    auto visit(auto& profile, auto visitor) const
    {
        const auto with_value = [&](auto member) {
            if constexpr (std::is_member_pointer_v<decltype(member)>)
                return visitor(profile.*member);
            else
                return visitor(profile.numbers.at(name));
        };
        return std::visit(with_value, field);
    }
};

/// The keys that are also controls, on any chip that declares them: clients may change them while
/// the panel runs, and they are saved. Each is a field of the protocol's type Controls.
constexpr std::array<std::string_view, 2> control_keys{"regulator_ratio", "bias"};
using ControlValues = std::array<int, control_keys.size()>;

/// The keys that several chips have. A key that only one chip has is declared in that chip's file.
namespace keys {

constexpr Key width{"width", &Profile::width, true};
constexpr Key height{"height", &Profile::height, true};
constexpr Key column_offset{"column_offset", &Profile::column_offset};
constexpr Key row_offset{"row_offset", &Profile::row_offset};
constexpr Key reverse_columns{"reverse_columns", &Profile::reverse_columns};
constexpr Key reverse_rows{"reverse_rows", &Profile::reverse_rows};
constexpr Key first_common{"first_common", &Profile::first_common};
constexpr Key sequential_commons{"sequential_commons", &Profile::sequential_commons};
constexpr Key external_supply{"external_supply", &Profile::external_supply};
constexpr Key contrast_range{"contrast_range", &Profile::contrast_range, true};
constexpr Key max_voltage{"max_voltage", &Profile::max_voltage, true};
constexpr Key palette{"palette", &Profile::palette, true};
constexpr Key frame_rate{
    .name = "frame_rate", .field = &Profile::frame_rate, .limits = Range{1, 1000}};
constexpr Key line_inversion{"line_inversion"}; ///< In lines; 0 inverts once a frame.

/// The value is the denominator, so 9 means a bias of 1/9.
constexpr Key bias(std::span<const int> among)
{
    return {
        .name = "bias", .required = true, .notation = Key::Notation::fraction, .choices = among};
}

constexpr Key booster(std::span<const int> among)
{
    return {.name = "booster", .field = &Profile::booster, .required = true, .choices = among};
}

} // namespace keys
} // namespace lcdfb::controller
