#include "port/pi_header.hpp"

#include "port/board.hpp"

#include <algorithm>
#include <array>
#include <variant>

namespace lcdfb::port::pi_header {
namespace {

/// A GPIO number or a supply.
using Contact = std::variant<unsigned, std::string_view>;

// clang-format off
constexpr std::array<Contact, last_position> contacts{
    supply_3v3, supply_5v, //  1,  2
    2U,         supply_5v, //  3,  4
    3U,         ground,    //  5,  6
    4U,         14U,       //  7,  8
    ground,     15U,       //  9, 10
    17U,        18U,       // 11, 12
    27U,        ground,    // 13, 14
    22U,        23U,       // 15, 16
    supply_3v3, 24U,       // 17, 18
    10U,        ground,    // 19, 20
    9U,         25U,       // 21, 22
    11U,        8U,        // 23, 24
    ground,     7U,        // 25, 26
    0U,         1U,        // 27, 28
    5U,         ground,    // 29, 30
    6U,         12U,       // 31, 32
    13U,        ground,    // 33, 34
    19U,        16U,       // 35, 36
    26U,        20U,       // 37, 38
    ground,     21U,       // 39, 40
};
// clang-format on

struct NodeLine {
    /// A node's name. A name that ends at the dot matches every chip select of that SPI bus.
    std::string_view nodes;
    BusLine line;
};

constexpr std::array<NodeLine, 11> node_lines{{
    {"spidev0.", {"MOSI", 10}},
    {"spidev0.", {"SCLK", 11}},
    {"spidev0.0", {"CE0", 8}},
    {"spidev0.1", {"CE1", 7}},
    {"spidev1.", {"MOSI", 20}},
    {"spidev1.", {"SCLK", 21}},
    {"spidev1.0", {"CE0", 18}},
    {"spidev1.1", {"CE1", 17}},
    {"spidev1.2", {"CE2", 16}},
    {"i2c-1", {"SDA", 2}},
    {"i2c-1", {"SCL", 3}},
}};

template <typename Kind>
std::optional<Kind> contact_at(unsigned position)
{
    if (position < 1 || position > last_position)
        return std::nullopt;
    const Kind* const contact = std::get_if<Kind>(&contacts[position - 1]);
    return contact ? std::optional(*contact) : std::nullopt;
}

std::optional<unsigned> first_position_of(const Contact& contact)
{
    const auto* const found = std::ranges::find(contacts, contact);
    if (found == contacts.end())
        return std::nullopt;
    return static_cast<unsigned>(found - contacts.begin()) + 1;
}

} // namespace

std::optional<unsigned> gpio_at(unsigned position)
{
    return contact_at<unsigned>(position);
}

std::optional<unsigned> position_of(unsigned gpio)
{
    return first_position_of(gpio);
}

std::string_view supply_at(unsigned position)
{
    return contact_at<std::string_view>(position).value_or("");
}

unsigned position_of_supply(std::string_view supply)
{
    return first_position_of(supply).value_or(0);
}

std::vector<BusLine> bus_lines(std::string_view node)
{
    std::vector<BusLine> lines;
    for (const auto& [nodes, line] : node_lines) {
        if (node == nodes || (nodes.ends_with('.') && node.starts_with(nodes)))
            lines.push_back(line);
    }
    return lines;
}

void refuse_bus_line(unsigned gpio, std::span<const BusLine> lines, std::string_view bus,
                     std::string_view other_fix)
{
    const auto line = std::ranges::find(lines, gpio, &BusLine::gpio);
    if (line != lines.end() && !line->signal.starts_with("CE"))
        throw Reserved("line {} is the {} of {}, and driving it would stop that bus until a "
                       "reboot; choose another pin{}",
                       gpio, line->signal, bus, other_fix);
}

} // namespace lcdfb::port::pi_header
