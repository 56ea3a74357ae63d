#include "samples.hpp"

namespace lcdfb::config {
namespace {

/// The one-line message starts with file, line and key, and holds `reason`.
void expect_refusal(const std::string& text, const std::string& place, const std::string& reason)
{
    const std::string message = error_from([&] { parse(text, "f.toml"); });
    EXPECT_THAT(message, testing::StartsWith("f.toml:" + place)) << text.substr(0, 500);
    EXPECT_THAT(message, testing::HasSubstr(reason));
    EXPECT_EQ(message.find_first_of("\n\x1b"), std::string::npos);
}

std::string wired(const std::string& module, const std::string& interface, const std::string& rest)
{
    return panel_text("a", module, interface, rest);
}

const std::string nibble_pins = "pins = { rs = 1, e = 2, data = [4, 5, 6, 7] }";
const std::string on_spi = "device = '/dev/spidev0.0'\n";

TEST(Refusal, BrokenToml)
{
    expect_refusal(spi_panel + "on_exit = keep\n", "6: 'on_exit = keep'", "\"quotes\"");
    expect_refusal(spi_panel + "on_exit = \u201ckeep\u201d\n", "6: ", "straight quotes");
    expect_refusal("```toml\n" + spi_panel, "1: ", "remove this line");
    expect_refusal(spi_panel + spi_panel, "6: ", "merge the two");
    expect_refusal(spi_panel + "module = 'st7567'", "6: ", "keep only one");
    expect_refusal(spi_panel + "backlight = { gpio = 18 }\nbacklight.level = 5",
                   "7: ", "in one place");
    expect_refusal("panel = { a = {} }\n" + spi_panel, "2: ", "in one place");
    expect_refusal(spi_panel + "backlight = { gpio = 18, }", "6: ", "no comma at its end");
    expect_refusal(spi_panel + "backlight = {\n gpio = 18 }", "6: ", "on one line");
    expect_refusal(spi_panel + "address = 3f", "6: ", "0x in front");
    expect_refusal(spi_panel + "rotate = -90", "6: panel.front.rotate", "write 270");
    expect_refusal(spi_panel + "cs = 22", "6: panel.front.cs", "pins = { cs = ");
    expect_refusal(spi_panel + "MODULE = 'st7567'", "6: panel.front.module",
                   "already set on line 2");
}

TEST(Refusal, LettersOutsideAsciiAnywhereButInDoubleQuotes)
{
    expect_refusal("[panel.k\u00fcche]", "1: '[panel.k\u00fcche]'", "not valid TOML");
    expect_refusal(spi_panel + "gpiochip = 'k\u00fcche'", "6: panel.front.gpiochip",
                   "double quotes");
    EXPECT_EQ(parse_one(spi_panel + "gpiochip = \"k\u00fcche\"").wiring.gpiochip, "k\u00fcche");
}

TEST(Refusal, EndlessNesting)
{
    std::string dotted;
    for (int i = 0; i < 100'000; ++i)
        dotted += "a.";
    expect_refusal(dotted + "a = 1", "1: ", "too many dots");
    expect_refusal("a = " + std::string(100'000, '['), "1: ", "nested");
    expect_refusal("a = [[[[[[[[[[1]]]]]]]]]]", "1: a", "nested");
}

TEST(Refusal, WrongLayout)
{
    expect_refusal("[panels.front]", "1: panels", "did you mean 'panel'?");
    expect_refusal("module = 'st7565r'", "1: module", "[panel.front]");
    expect_refusal("[panel]\nmodule = 'st7565r'", "2: panel.module", "needs a name");
    expect_refusal("[[panel]]", "1: panel", "needs a name");
    expect_refusal("[panel.'../x']", "1: panel.../x", "a-z");
    expect_refusal("\n[panel.a]", "2: panel.a", "'module' is missing; choose st7565r");
    expect_refusal("[panel.a]\nmodule = 'st7920'", "1: panel.a",
                   "choose 6800, 6800-4bit or serial");
}

TEST(Refusal, NoOtherChipOrBusIsSuggested)
{
    for (const char* name : {"MCP23S08", "mcp23s18", "74hc595", "sn74hct595"})
        expect_refusal(wired("hd44780", name, ""), "3: panel.a.interface",
                       "'; lcdfb does not drive SPI expanders");
    for (const char* name : {"pcf8575", "mcp23018", "6800-8bit"})
        expect_refusal(wired("hd44780", name, ""), "3: panel.a.interface", "'; choose");
    for (const char* name : {"ssd130", "st756", "ssd1307", "ssd1351"})
        expect_refusal(wired(name, "spi4", ""), "2: panel.a.module", "known module; choose");
    expect_refusal(spi_panel + "controller = 'st7586'", "6: panel.front.controller", "; choose");
    expect_refusal(wired("hd44780", "PCF8574A", ""), "3: panel.a.interface", "mean 'pcf8574'?");
    expect_refusal(wired("ST7567S", "i2c", ""), "2: panel.a.module", "mean 'st7567s-128x64'?");
}

TEST(Refusal, MisspeltNames)
{
    expect_refusal(spi_panel + "contast = 1", "6: panel.front.contast", "did you mean 'contrast'?");
    for (const char* name : {"st7565", "ST7565P"})
        expect_refusal(wired(name, "spi4", ""), "2: panel.a.module", "mean 'st7565-128x64'?");
    expect_refusal(wired("hd4478", "6800", ""), "2: panel.a.module", "did you mean 'hd44780'?");
    expect_refusal(wired("st7789", "spi4", ""), "2: panel.a.module", "known module; choose");
    expect_refusal(replaced(spi_panel, "reset", "rset"), "5: panel.front.pins.rset", "'reset'?");
    expect_refusal(spi_panel + R"(on_exit = "\u001b[2J\n")", "6: panel.front.on_exit",
                   "off or keep");
}

TEST(Refusal, WrongValues)
{
    expect_refusal(spi_panel + "rotate = 45", "6: panel.front.rotate", "0, 90, 180 or 270");
    expect_refusal(spi_panel + "contrast = 101", "6: panel.front.contrast", "0 to 100");
    expect_refusal(spi_panel + "repair = nan", "6: panel.front.repair", "0 for none");
    expect_refusal(spi_panel + "timing = 0.5", "6: panel.front.timing", "1 to 100");
    expect_refusal(spi_panel + "mirror = [true]", "6: panel.front.mirror", "true or false");
    expect_refusal(spi_panel + "bias = 8", "6: panel.front.bias", "7 or 9");
    expect_refusal(spi_panel + "width = 132", "1: panel.front: column_offset", "0 to 0");
}

TEST(Refusal, AFrameTimingThatTheChipLacksOrThatHarmsTheGlass)
{
    const auto refuses = [](const char* module, const std::string& keys, const char* reason) {
        expect_refusal(wired(module, "spi3", on_spi + keys), "5: panel.a.", reason);
    };
    refuses("st7528", "line_inversion = 2", "3 to 33, or 0");
    refuses("st7529", "line_inversion = 17", "2 to 16, or 0");
    refuses("st7528", "line_inversion = 16", "DC voltage");
    refuses("st7528-160x100", "line_inversion = 25", "DC voltage");
    refuses("st7529", "frame_rate = 0", "1 to 1000");
    expect_refusal(spi_panel + "frame_rate = 80", "6: panel.front.frame_rate", "no such setting");
}

TEST(Refusal, WhatTheChipLacks)
{
    expect_refusal(wired("st7565r", "i2c", ""), "3: panel.a.interface", "spi4, 8080 or 6800");
    expect_refusal(spi_panel + "timing = 'fast'", "6: panel.front.timing", "no fast timing");
    expect_refusal(spi_panel + "fb_format = 'text'", "6: panel.front.fb_format",
                   "character panels");
    expect_refusal(spi_panel + "ram_format = '3b3p'", "6: panel.front.ram_format",
                   "no such setting");
    expect_refusal(backpack_panel + "rotate = 180", "6: panel.text.rotate", "character panel");
    expect_refusal(backpack_panel + "mirror = true", "6: panel.text.mirror", "character panel");
    expect_refusal(backpack_panel + "contrast = 1", "6: panel.text.contrast", "potentiometer");
    expect_refusal(wired("hd44780", "6800-4bit", "invert = true"), "4: panel.a.invert",
                   "reverse video");
}

TEST(Refusal, AVoltageAboveTheRating)
{
    expect_refusal(spi_panel + "contrast_range = [31, 63]", "6: panel.front.contrast_range",
                   "10.50 V, above its max_voltage of 9 V; end the range at 39");
    expect_refusal(spi_panel + "max_voltage = 20", "6: panel.front.max_voltage", "13.5 V");
}

TEST(Refusal, AClockOutsideTheRating)
{
    expect_refusal(spi_panel + "speed_hz = 32_000_000", "6: panel.front.speed_hz", "above");
    expect_refusal(wired("ks0073", "serial", on_spi + "speed_hz = 20_000"), "5: ", "below");
    expect_refusal(wired("st7920", "6800-4bit", "speed_hz = 1000"), "4: ", "no clock");
}

TEST(Refusal, WrongDevicesAndAddresses)
{
    expect_refusal(replaced(i2c_panel, "0x3f", "0x7e"), "5: panel.gray.address", "use 0x3f");
    expect_refusal(replaced(i2c_panel, "0x3f", "0x27"), "5: panel.gray.address", "0x3c to 0x3f");
    expect_refusal(replaced(backpack_panel, "0x27", "27"), "5: panel.text.address", "write 0x27");
    expect_refusal(replaced(i2c_panel, "address", "#"), "1: panel.gray", "'address' is missing");
    expect_refusal(replaced(i2c_panel, "device", "#"), "1: panel.gray", "/dev/i2c-1");
    expect_refusal(replaced(i2c_panel, "i2c-1", "spidev0.0"), "4: panel.gray.device", "I2C");
    expect_refusal(spi_panel + "address = 0x3f", "6: panel.front.address", "only I2C");
    expect_refusal(wired("st7920", "6800-4bit", on_spi), "4: panel.a.device", "no device");
}

TEST(Refusal, MissingPins)
{
    expect_refusal(wired("st7565r", "spi4", on_spi), "1: panel.a", "needs the pin 'dc'");
    expect_refusal(wired("st7920", "serial", ""), "1: panel.a", "or the pins sclk and mosi");
    expect_refusal(wired("st7920", "serial", "pins.sclk = 1"), "4: panel.a.pins", "pin 'mosi'");
    expect_refusal(wired("st7920", "6800", nibble_pins), "4: panel.a.pins.data",
                   "8 data pins, not 4");
}

TEST(Refusal, MeaninglessPins)
{
    expect_refusal(wired("st7529", "spi3", on_spi + "pins.a0 = 1"), "5: panel.a.pins.a0",
                   "reset, power or cs");
    expect_refusal(wired("st7920", "serial", on_spi + "pins.rs = 1"), "5: ", "RS is cs");
    expect_refusal(wired("st7920", "serial", on_spi + "pins.sclk = 1"), "5: ", "either a device");
    expect_refusal(wired("st7920", "6800", "pins.cs = 1"), "4: panel.a.pins.cs", "takes only");
    expect_refusal(i2c_panel + "pins = { sclk = 1, mosi = 2 }", "6: ", "i2c-gpio");
    expect_refusal(replaced(spi_panel, "25", "529"), "5: panel.front.pins.reset", "17 if");
    expect_refusal(replaced(spi_panel, "25", "-1"), "5: panel.front.pins.reset", "not a GPIO line");
}

TEST(Refusal, APinUsedTwice)
{
    expect_refusal(replaced(spi_panel, "25", "'GPIO24'"), "5: panel.front.pins.reset",
                   "dc and reset");
    expect_refusal(replaced(spi_panel, "reset", "rs"), "5: panel.front.pins.rs", "both mean dc");
    expect_refusal(spi_panel + "backlight.gpio = 25", "6: panel.front.backlight",
                   "line 25 is used twice");
    expect_refusal(wired("st7920", "6800-4bit", replaced(nibble_pins, "7", "4")), "4: ", "twice");
}

TEST(Refusal, WhatTwoPanelsCannotShare)
{
    const std::string other_select = "device = '/dev/spidev0.1'\n";
    expect_refusal(spi_panel + wired("st7529", "spi3", on_spi + "pins.cs = 5"), "9: panel.a.device",
                   "panel 'front' already uses");
    expect_refusal(spi_panel + wired("st7529", "spi3", other_select + "pins.reset = 25"),
                   "10: panel.a.pins.reset", "reset of panel 'front'");
    expect_refusal(spi_panel + wired("st7529", "spi3", other_select + "pins.cs = 24"),
                   "10: panel.a.pins.cs", "dc of panel 'front'");
    expect_refusal(i2c_panel + replaced(backpack_panel, "0x27", "0x3f"), "10: panel.text.address",
                   "panel 'gray' is already at 0x3f");
    expect_refusal(wired("st7920", "6800-4bit", nibble_pins) +
                       panel_text("b", "ks0073", "6800-4bit", nibble_pins),
                   "8: panel.b.pins.e", "strobe of panel 'a'");
    expect_refusal(spi_panel + "backlight.pwm = 0\n" + i2c_panel + "backlight.pwm = 0",
                   "12: panel.gray.backlight", "already drives");
}

TEST(Refusal, WrongBacklightsAndBackpacks)
{
    expect_refusal(spi_panel + "backlight = 18", "6: panel.front.backlight", "{ gpio = LINE }");
    expect_refusal(spi_panel + "backlight = 'backpack'", "6: ", "not a backlight of this panel");
    expect_refusal(spi_panel + "backlight = { gpio = 1, pwm = 0 }", "6: ", "keep one");
    expect_refusal(spi_panel + "backlight = { led = '../x' }", "6: ", "/sys/class/leds");
    expect_refusal(spi_panel + "backlight = { gpio = 1, hz = 5 }", "6: ", "only pwm");
    expect_refusal(backpack_panel + "backpack = 'other'",
                   "6: ", "common, lcm1602, mjkdz, lcdproc, adafruit or");
    expect_refusal(backpack_panel + "backpack = { data = [4, 5, 6] }", "6: ", "four outputs");
    expect_refusal(backpack_panel + "backpack = { data = [4, 5, 6, 8] }", "6: ", "0 to 7");
    expect_refusal(backpack_panel + "backpack = 'adafruit-plate'", "6: ", "mcp23017");
    expect_refusal(backpack_panel + "backpack = { rs = 4, data = [4, 5, 6, 7] }",
                   "6: ", "output 4 is used twice");
}

TEST(Refusal, TooFewOrTooManyLinesForTheChips)
{
    const auto on_bus = [](const std::string& module, const std::string& pins) {
        return wired(module, "6800",
                     "pins = { dc = 24, data = [5, 6, 12, 13, 16, 19, 20, 21], " + pins + " }");
    };
    expect_refusal(on_bus("ks0108", "e = 23"), "4: ", "cs = [LINE, LINE]");
    expect_refusal(on_bus("ks0108", "e = 23, cs = 22"), "4: ", "two chips");
    expect_refusal(on_bus("ks0108", "e = 23, cs = [22, 22]"), "4: ", "used twice");
    expect_refusal(on_bus("ks0108", "e = 23, e2 = 4, cs = [22, 27]"), "4: ", "no second chip");
    expect_refusal(on_bus("hd44780-40x4", "e = 23"), "4: ", "e = [FIRST, SECOND]");
    expect_refusal(on_bus("hd44780-40x2", "e = [23, 22]"), "4: ", "hd44780-40x2 has one");
    expect_refusal(wired("hd44780-40x4", "mcp23008", ""), "1: ", "e = [2, 1]");
}

} // namespace
} // namespace lcdfb::config
