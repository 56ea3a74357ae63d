#include "rig/wirings.hpp"

#include "base/error.hpp"

#include <algorithm>

namespace lcdfb::test {
namespace {

constexpr const char* spidev = "device = '/dev/spidev0.0'\n";
constexpr const char* eight_lines = "dc = 24, strobe = 23, data = [5, 6, 12, 13, 16, 19, 20, 21]";
constexpr const char* four_lines = "dc = 24, strobe = 23, data = [16, 19, 20, 21]";
constexpr const char* bit_banged = "sclk = 17, mosi = 27, cs = 22";

WiringCase wire(std::string name, std::string_view module, std::string_view interface,
                std::string_view pins, std::string_view more = "")
{
    return {std::move(name), fmt::format("module = '{}'\ninterface = '{}'\npins = {{ {} }}\n{}",
                                         module, interface, pins, more)};
}

std::vector<WiringCase> list_wirings()
{
    const auto with = [](const std::string& pins, const char* more) { return pins + ", " + more; };
    const std::string i2c = "device = '/dev/i2c-1'\naddress = 0x3f\n";
    const std::string spi = spidev;
    const std::string selected = with(eight_lines, "cs = 22, reset = 25");
    return {
        wire("st7565r_spi4", "st7565r", "spi4", "dc = 24, reset = 25", spi),
        wire("st7565r_spi4_gpio_select", "st7565r", "spi4", "dc = 24, reset = 25, cs = 22", spi),
        wire("st7565r_spi4_bit_banged", "st7565r", "spi4", with(bit_banged, "dc = 24, reset = 25")),
        wire("st7565r_8080", "st7565r", "8080", with(eight_lines, "reset = 25, rd = 4")),
        wire("st7565r_6800", "st7565r", "6800", with(selected, "rw = 4")),
        wire("st7565r_other_mounting", "st7565r", "spi4", "dc = 24, reset = 25",
             spi + "reverse_columns = false\nreverse_rows = true\ncolumn_offset = 1\n"
                   "row_offset = 20\nheight = 32\n"),
        wire("st7567_spi4", "st7567", "spi4", "dc = 24, reset = 25", spi),

        wire("st7528_i2c", "st7528", "i2c", "reset = 25", i2c),
        wire("st7528_spi4", "st7528", "spi4", "dc = 24, reset = 25", spi),
        wire("st7528_spi3", "st7528", "spi3", "reset = 25", spi),
        wire("st7528_spi3_bit_banged", "st7528", "spi3", with(bit_banged, "reset = 25")),
        wire("st7528_8080", "st7528", "8080", selected),
        wire("st7528_6800", "st7528", "6800", selected),
        wire("st7528_160x100", "st7528-160x100", "i2c", "reset = 25", i2c),

        wire("st7529_spi4", "st7529", "spi4", "dc = 24, reset = 25", spi),
        wire("st7529_spi4_3b3p", "st7529", "spi4", "dc = 24, reset = 25",
             spi + "ram_format = '3b3p'\ncolumn_offset = 49\n"),
        wire("st7529_spi3", "st7529", "spi3", "reset = 25", spi),
        wire("st7529_spi3_bit_banged", "st7529", "spi3", with(bit_banged, "reset = 25")),
        wire("st7529_8080", "st7529", "8080", selected),
        wire("st7529_6800", "st7529", "6800", selected),
        wire("st7529_other_mounting", "st7529", "spi4", "dc = 24, reset = 25",
             spi + "reverse_columns = true\nreverse_rows = true\ncolumn_offset = 47\n"),
        wire("st7529_240x128", "st7529", "spi4", "dc = 24, reset = 25",
             spi + "width = 240\nheight = 128\ncolumn_offset = 0\nbooster = 6\n"),

        wire("st7920_6800", "st7920", "6800", with(eight_lines, "reset = 25, rw = 4")),
        wire("st7920_6800_4bit", "st7920", "6800-4bit", with(four_lines, "reset = 25")),
        wire("st7920_serial", "st7920", "serial", "", spi),
        wire("st7920_serial_gpio_select", "st7920", "serial", "cs = 22, reset = 25", spi),
        wire("st7920_serial_bit_banged", "st7920", "serial", bit_banged),
        wire("st7920_192x32", "st7920-192x32", "6800-4bit", four_lines),

        wire("ks0073_6800", "ks0073", "6800", with(eight_lines, "reset = 25")),
        wire("ks0073_6800_4bit", "ks0073", "6800-4bit", four_lines),
        wire("ks0073_serial", "ks0073", "serial", "", spi),
        wire("ks0073_serial_bit_banged", "ks0073", "serial", bit_banged),
        wire("ks0073_pcf8574", "ks0073", "pcf8574", "", i2c),
        wire("hd44780_16x2_6800", "hd44780-16x2", "6800", eight_lines),
        wire("hd44780_16x4_6800_4bit", "hd44780-16x4", "6800-4bit", four_lines),
        wire("hd44780_20x4_pcf8574", "hd44780-20x4", "pcf8574", "", i2c + "backpack = 'mjkdz'\n"),
    };
}

} // namespace

const std::vector<WiringCase>& all_wirings()
{
    static const std::vector<WiringCase> wirings = list_wirings();
    return wirings;
}

const WiringCase& wiring_named(std::string_view name)
{
    const auto found = std::ranges::find(all_wirings(), name, &WiringCase::name);
    if (found == all_wirings().end())
        throw Error("no wiring is named {}", name);
    return *found;
}

} // namespace lcdfb::test
