#pragma once

#include <optional>
#include <string>
#include <vector>

/// These functions tell which SPI and I2C buses a board has, which of them the board needs for
/// itself, and how to enable another.
namespace lcdfb::port {

enum class Bus { spi, i2c };

struct BusNode {
    Bus bus = Bus::spi;
    unsigned number = 0;
    unsigned select = 0;
};

/// Parses a name such as "spidev0.1" or "i2c-1".
std::optional<BusNode> parse_node(std::string_view name);

/// Returns the kernel's name for a node, such as "spidev0.0", even if `path` is a link or has
/// another name.
std::string node_name(const std::string& path, const std::string& sys = "/sys");

/// Lists the nodes that a panel may be wired to. It leaves out a boot flash, and the buses of HDMI
/// and cameras.
std::vector<std::string> usable_buses(Bus bus, const std::string& dev = "/dev",
                                      const std::string& sys = "/sys");

/// Throws Reserved if writing to the node could harm the board.
void refuse_boot_flash(const std::string& path, const std::string& sys);

/// The line of a Raspberry Pi's config.txt that creates a node, if this model has one.
std::optional<std::string> boot_setting(const std::string& node, const std::string& sys = "/sys");

/// Returns advice for the user about a node that does not exist.
std::string missing_bus_fix(const std::string& path, Bus bus, const std::string& sys);

/// Names another chip on the same bus that a kernel driver uses, as in "spi0.1 (ads7846)".
std::optional<std::string> kernel_neighbour(const std::string& path, const std::string& sys);

/// Explains why a chip select on a GPIO line is unsafe beside `neighbour`, and how to fix that.
std::string describe_gpio_select_hazard(const std::string& path, const std::string& neighbour);

} // namespace lcdfb::port
