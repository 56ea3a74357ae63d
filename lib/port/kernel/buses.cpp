#include "kernel/buses.hpp"

#include "base/error.hpp"
#include "base/names.hpp"
#include "kernel/board_model.hpp"
#include "kernel/sysfs.hpp"
#include "port/board.hpp"
#include "port/line_names.hpp"

#include <sys/stat.h>
#include <sys/sysmacros.h>

#include <algorithm>
#include <array>

namespace lcdfb::port {
namespace {

/// A Pi 5 has a node for its boot flash even when SPI is switched off.
bool is_boot_flash(const BusNode& node, const BoardModel& model)
{
    return node.bus == Bus::spi && node.number == 10 && model.may_be_pi();
}

/// Whether an I2C bus leads to a monitor, a camera or the EEPROM of a HAT.
bool is_internal(const BusNode& node, const BoardModel& model, const std::string& sys)
{
    // The last word is the address of the HDMI bus on a Pi 3 or earlier.
    constexpr std::array display_words{"hdmi", "ddc", "gmbus", "aux ", "dpmst", "7e805000"};
    const std::string entry = fmt::format("{}/class/i2c-dev/i2c-{}", sys, node.number);
    const std::string adapter = lower_case(sysfs::read_line(entry + "/name"));
    if (std::ranges::any_of(display_words,
                            [&](const char* word) { return adapter.find(word) != adapter.npos; }))
        return true;

    const bool added_by_user = adapter.starts_with("i2c-1-mux") ||
                               sysfs::real_name(entry + "/device/../driver") == "i2c-gpio";
    return !added_by_user &&
           (model.is_pi() ? node.number == 0 || node.number >= 10 : node.number >= 20);
}

std::optional<std::string> i2c_setting(unsigned number, int generation)
{
    if (number == 1)
        return "dtparam=i2c_arm=on";
    if (generation == 5)
        return number <= 3 ? std::optional(fmt::format("dtoverlay=i2c{}-pi5", number))
                           : std::nullopt;
    if (number == 0 || (generation != 3 && number >= 3 && number <= 6))
        return fmt::format("dtoverlay=i2c{}", number);
    return std::nullopt;
}

std::optional<std::string> spi_setting(const BusNode& node, int generation)
{
    const std::string overlay = fmt::format("dtoverlay=spi{}-{}cs", node.number, node.select + 1);
    if (node.number == 1)
        return node.select <= 2 ? std::optional(overlay) : std::nullopt;
    if (node.select > 1)
        return std::nullopt;
    if (node.number == 0)
        return "dtparam=spi=on";
    if (generation == 5 && (node.number == 2 || node.number == 3 || node.number == 5))
        return overlay + "-pi5";
    if (generation != 3 && generation != 5 && node.number >= 3 && node.number <= 6)
        return overlay;
    return std::nullopt;
}

std::string device_folder(const BusNode& node, const std::string& sys)
{
    return sys + (node.bus == Bus::i2c ? "/bus/i2c/devices/" : "/bus/spi/devices/");
}

/// Returns the name of the kernel driver that has taken a device, unless that driver is spidev.
std::optional<std::string> driver_of(const std::string& device)
{
    const std::string link = device + "/driver";
    if (!sysfs::exists(link) || sysfs::real_name(link) == "spidev")
        return std::nullopt;
    return sysfs::real_name(link);
}

std::string how_to_create(const std::string& name, const BusNode& node, const std::string& sys)
{
    constexpr std::string_view load_i2c_dev = "load the i2c-dev module (`sudo modprobe i2c-dev`)";
    const bool i2c = node.bus == Bus::i2c;
    const std::string device =
        device_folder(node, sys) + (i2c ? name : fmt::format("spi{}.{}", node.number, node.select));
    if (i2c && sysfs::exists(device))
        return fmt::format("the bus is on, so {}", load_i2c_dev);
    if (const auto driver = driver_of(device))
        return fmt::format("the kernel's {} driver has that chip select, so remove its overlay",
                           *driver);

    const std::string_view kind = i2c ? "I2C" : "SPI";
    const std::string then = i2c ? fmt::format(" and {}", load_i2c_dev) : "";
    if (!BoardModel(sys).may_be_pi())
        return fmt::format("enable that {} bus in the board's device tree{}", kind, then);
    if (const auto setting = boot_setting(name, sys))
        return fmt::format(
            "enable {} (on a Raspberry Pi, add {} to /boot/firmware/config.txt and reboot){}", kind,
            *setting, then);
    return i2c ? "if it is a multiplexer's bus or one of i2c-gpio, load that overlay, and find the "
                 "number that it got with `i2cdetect -l`"
               : "check the name: a Raspberry Pi's usual one is /dev/spidev0.0";
}

} // namespace

std::optional<BusNode> parse_node(std::string_view name)
{
    if (const auto number = number_after("i2c-", name))
        return BusNode{Bus::i2c, *number};
    const std::size_t dot = std::min(name.find('.'), name.size());
    const auto number = number_after("spidev", name.substr(0, dot));
    const auto select = number_after(".", name.substr(dot));
    return number && select ? std::optional(BusNode{Bus::spi, *number, *select}) : std::nullopt;
}

std::string node_name(const std::string& path, const std::string& sys)
{
    struct stat node {};
    if (::stat(path.c_str(), &node) < 0 || !S_ISCHR(node.st_mode))
        return sysfs::real_name(path);
    const std::string entry =
        fmt::format("{}/dev/char/{}:{}", sys, major(node.st_rdev), minor(node.st_rdev));
    return sysfs::real_name(sysfs::exists(entry) ? entry : path);
}

std::vector<std::string> usable_buses(Bus bus, const std::string& dev, const std::string& sys)
{
    const BoardModel model(sys);
    std::vector<std::string> paths;
    for (const std::string& name : sysfs::list(dev)) {
        const std::optional<BusNode> node = parse_node(name);
        if (node && node->bus == bus &&
            !(bus == Bus::spi ? is_boot_flash(*node, model) : is_internal(*node, model, sys)))
            paths.push_back(fmt::format("{}/{}", dev, name));
    }
    // So that i2c-3 comes before i2c-11.
    std::ranges::stable_sort(paths, {}, [](const std::string& path) { return path.size(); });
    return paths;
}

void refuse_boot_flash(const std::string& path, const std::string& sys)
{
    const std::optional<BusNode> node = parse_node(node_name(path, sys));
    if (node && is_boot_flash(*node, BoardModel(sys)))
        throw Reserved(
            "{} is the flash of a Raspberry Pi 5's bootloader, and writing to it could "
            "stop the board from booting; the header's bus is /dev/spidev0.0, which needs "
            "dtparam=spi=on in /boot/firmware/config.txt",
            path);
}

std::optional<std::string> boot_setting(const std::string& node, const std::string& sys)
{
    const BoardModel model(sys);
    const std::optional<BusNode> parsed = parse_node(node);
    if (!parsed || !model.may_be_pi())
        return std::nullopt;
    return parsed->bus == Bus::i2c ? i2c_setting(parsed->number, model.pi_generation())
                                   : spi_setting(*parsed, model.pi_generation());
}

std::string missing_bus_fix(const std::string& path, Bus bus, const std::string& sys)
{
    const std::size_t slash = path.rfind('/');
    const std::string name = path.substr(slash + 1);
    const std::optional<BusNode> node = parse_node(name);
    std::string fix = fmt::format("check the name: a bus has one such as /dev/{}",
                                  bus == Bus::i2c ? "i2c-1" : "spidev0.0");
    if (node && node->bus == bus)
        fix = how_to_create(name, *node, sys);

    const std::vector<std::string> others = usable_buses(bus, path.substr(0, slash), sys);
    if (!others.empty())
        fix +=
            fmt::format(", or set device to {} if the panel is wired there", list_choices(others));
    return fix;
}

std::optional<std::string> kernel_neighbour(const std::string& path, const std::string& sys)
{
    const std::optional<BusNode> node = parse_node(node_name(path, sys));
    if (!node)
        return std::nullopt;
    const std::string folder = device_folder(*node, sys);
    const std::string prefix = node->bus == Bus::i2c ? fmt::format("{}-", node->number)
                                                     : fmt::format("spi{}.", node->number);
    for (const std::string& name : sysfs::list(folder, prefix)) {
        if (const auto driver = driver_of(folder + name))
            return fmt::format("{} ({})", name, *driver);
    }
    return std::nullopt;
}

std::string describe_gpio_select_hazard(const std::string& path, const std::string& neighbour)
{
    return fmt::format("a `cs` on a GPIO stays active between messages, so the panel would take in "
                       "what is sent to {} on the bus of {}; use the bus's own select and leave "
                       "out `cs`, or give the panel another bus",
                       neighbour, path);
}

} // namespace lcdfb::port
