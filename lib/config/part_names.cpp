#include "config/part_names.hpp"

#include "base/names.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <array>

namespace lcdfb::config {
namespace {

std::string digits_of(std::string_view name)
{
    std::string digits(name);
    std::erase_if(digits, [](char each) { return each < '0' || each > '9'; });
    return digits;
}

std::optional<std::string> nearest_part(std::string_view name, std::vector<std::string> choices)
{
    std::erase_if(choices, [&](const std::string& choice) {
        const std::string digits = digits_of(choice);
        return !nearest_name(name, {choice}) ||
               !(digits.empty() || digits.starts_with(digits_of(name)));
    });
    const std::optional<std::string> nearest = nearest_name(name, choices);
    // An incomplete number may be the start of several parts' numbers. Then suggest none of them.
    const auto is_rival = [&](const std::string& other) {
        return !digits_of(other).empty() && !digits_of(other).starts_with(digits_of(*nearest));
    };
    return nearest && std::ranges::none_of(choices, is_rival) ? nearest : std::nullopt;
}

/// The MCP23Sxx are the SPI versions of our I2C expanders. The other parts are shift registers.
bool is_spi_expander(const std::string& name)
{
    constexpr std::array parts{"23s0", "23s1", "595", "164", "4094", "shift"};
    return std::ranges::any_of(parts,
                               [&](const char* part) { return name.find(part) != name.npos; });
}

} // namespace

std::string suggest_part(std::string_view name, const std::vector<std::string>& choices)
{
    return suggest(nearest_part(name, choices).value_or(""), choices);
}

std::string suggest_interface(std::string_view name, const std::vector<std::string>& choices)
{
    if (!is_spi_expander(lower_case(name)))
        return suggest_part(name, choices);
    return fmt::format(
        "lcdfb does not drive SPI expanders or shift registers, so wire the module for {}",
        list_choices(choices));
}

} // namespace lcdfb::config
