#include "kernel/bus_pins.hpp"

#include "kernel/i2c.hpp"
#include "kernel/sysfs.hpp"
#include "port/line_names.hpp"

#include <algorithm>
#include <set>
#include <sstream>

namespace lcdfb::port {
namespace {

using pi_header::BusLine;

/// A group names its pins by number, or else as "gpioN", and may have groups within it.
void add_pins_of_group(const std::string& group, std::vector<unsigned>& pins)
{
    const std::vector<std::uint32_t> numbers = sysfs::read_cells(group + "/brcm,pins");
    pins.insert(pins.end(), numbers.begin(), numbers.end());
    if (!numbers.empty())
        return;
    std::istringstream names(sysfs::read(group + "/pins").value_or(""));
    for (std::string name; std::getline(names, name, '\0');) {
        if (const std::optional<unsigned> pin = number_after("gpio", name))
            pins.push_back(*pin);
    }
    for (const std::string& child : sysfs::list(group, "pin"))
        add_pins_of_group(fmt::format("{}/{}", group, child), pins);
}

/// On every Pi, SDA is even and SCL odd, and MISO, MOSI and SCLK follow each other. Selects are
/// left out, since the kernel marks those as taken.
std::vector<BusLine> name_signals(Bus bus, const std::vector<unsigned>& pins)
{
    const auto has = [&](unsigned pin) { return std::ranges::count(pins, pin) > 0; };
    std::vector<BusLine> lines;
    if (bus == Bus::i2c) {
        for (const unsigned pin : pins)
            lines.push_back({pin % 2 == 0 ? "SDA" : "SCL", pin});
        return lines;
    }
    for (const unsigned miso : {1U, 5U, 9U, 13U, 19U}) {
        if (!has(miso + 1) || !has(miso + 2))
            continue;
        lines.insert(lines.end(), {{"MOSI", miso + 1}, {"SCLK", miso + 2}});
        if (has(miso))
            lines.push_back({"MISO", miso});
    }
    return lines;
}

/// Returns the node of an SPI bus's first chip select, or the node of an I2C bus.
std::string first_node(BusNode bus)
{
    return bus.bus == Bus::i2c ? fmt::format("i2c-{}", bus.number)
                               : fmt::format("spidev{}.0", bus.number);
}

std::vector<BusLine> without_miso(std::vector<BusLine> lines)
{
    std::erase_if(lines, [](const BusLine& line) { return line.signal == "MISO"; });
    return lines;
}

/// A bus may show in /dev, in sysfs or in both, and in /dev once for each of its selects.
std::set<std::pair<Bus, unsigned>> buses_that_are_on(const std::string& dev, const std::string& sys)
{
    std::set<std::pair<Bus, unsigned>> buses;
    for (const std::string& folder : {dev, sys + "/bus/i2c/devices"}) {
        for (const std::string& name : sysfs::list(folder)) {
            if (const std::optional<BusNode> bus = parse_node(name))
                buses.emplace(bus->bus, bus->number);
        }
    }
    for (const std::string& name : sysfs::list(sys + "/class/spi_master")) {
        if (const std::optional<unsigned> number = number_after("spi", name))
            buses.emplace(Bus::spi, *number);
    }
    return buses;
}

} // namespace

BusPins::BusPins(const std::string& header, std::string dev, std::string sys)
    : header_node_(fmt::format("{}/bus/gpio/devices/{}/../of_node", sys, node_name(header, sys))),
      dev_(std::move(dev)), sys_(std::move(sys))
{
}

// Only the bus's first group of pins is read. Its second group holds the selects, which an overlay
// may have put on any pins, so that they could be mistaken for the clock and the data.
std::vector<unsigned> BusPins::in_device_tree(const std::string& node) const
{
    const std::vector<std::uint32_t> handles = sysfs::read_cells(node + "/pinctrl-0");
    std::vector<unsigned> pins;
    if (handles.empty())
        return pins;
    for (const std::string& child : sysfs::list(header_node_)) {
        const std::string group = fmt::format("{}/{}", header_node_, child);
        const std::vector<std::uint32_t> handle = sysfs::read_cells(group + "/phandle");
        if (!handle.empty() && handle.front() == handles.front())
            add_pins_of_group(group, pins);
    }
    return pins;
}

std::vector<BusLine> BusPins::of_bus(BusNode bus) const
{
    const std::string folder = bus.bus == Bus::i2c
                                   ? fmt::format("{}/bus/i2c/devices/i2c-{}", sys_, bus.number)
                                   : fmt::format("{}/class/spi_master/spi{}", sys_, bus.number);
    // A bus that the kernel bit-bangs holds its lines, so it needs no protection.
    const std::string controller = folder + (bus.bus == Bus::i2c ? "/.." : "/device");
    if (sysfs::real_name(controller + "/driver").ends_with("gpio"))
        return {};

    // An overlay may move a bus. A container hides the device tree.
    std::vector<unsigned> pins = in_device_tree(folder + "/of_node");
    if (pins.empty()) {
        for (const BusLine& line : pi_header::bus_lines(first_node(bus))) {
            pins.push_back(line.gpio);
            if (line.signal == "MOSI")
                pins.push_back(line.gpio - 1);
        }
    }
    return name_signals(bus.bus, pins);
}

std::vector<BusLine> BusPins::of_device(const std::string& device) const
{
    const std::optional<BusNode> bus = parse_node(i2c_root_bus(device, sys_));
    return bus ? without_miso(of_bus(*bus)) : std::vector<BusLine>{};
}

void BusPins::refuse_beside(const std::string& device, unsigned gpio) const
{
    pi_header::refuse_bus_line(gpio, of_device(device), device);
}

void BusPins::refuse_in_use(unsigned gpio) const
{
    for (const auto& [kind, number] : buses_that_are_on(dev_, sys_)) {
        const BusNode bus{kind, number};
        const bool spi = kind == Bus::spi;
        // Many display boards use MISO as their D/C line. That does harm only if another chip on
        // the bus has to be read.
        const bool is_read = kernel_neighbour(first_node(bus), sys_).has_value();
        pi_header::refuse_bus_line(
            gpio, is_read ? of_bus(bus) : without_miso(of_bus(bus)),
            fmt::format("{} bus {}, which is on", spi ? "SPI" : "I2C", number),
            fmt::format(", or switch that bus off in /boot/firmware/config.txt and reboot{}",
                        spi ? ", or for a panel on it give its device in place of sclk and mosi"
                            : ""));
    }
}

} // namespace lcdfb::port
