#include "samples.hpp"

#include "support/files.hpp"

#include <gmock/gmock.h>

#include <filesystem>

namespace lcdfb::config {
namespace {

std::string on_enable(const char* name, const char* chip, const char* enable)
{
    return fmt::format("[panel.{}]\nmodule = 'hd44780'\ninterface = '6800-4bit'\n{}\n"
                       "pins = {{ rs = 25, e = {}, data = [5, 6, 12, 13] }}\n",
                       name, *chip != '\0' ? fmt::format("gpiochip = '{}'", chip) : "", enable);
}

TEST(Sharing, OneEnableLineIsFoundUnderEverySpelling)
{
    for (const char* chip :
         {"", "0", "gpiochip0", "/dev/gpiochip0", "gpiochip4", "Pinctrl-BCM2711"}) {
        for (const char* enable : {"24", "'GPIO24'", "'gpio24'"})
            EXPECT_THAT(refusal_of(on_enable("a", "", "24") + on_enable("b", chip, enable)),
                        testing::HasSubstr("also the strobe of panel 'a'"))
                << chip << enable;
    }
    EXPECT_NE(refusal_of(on_enable("a", "2", "24") + on_enable("b", "/dev/gpiochip2", "24")),
              "accepted");
}

TEST(Sharing, ASelectIsAdvisedOnlyWhereItWouldHelp)
{
    const auto twice = [](const std::string& module, const std::string& interface) {
        const std::string keys =
            fmt::format("module = '{}'\ninterface = '{}'\npins = {{ sclk = 5, mosi = 6 }}\n",
                        module, interface);
        return refusal_of("[panel.a]\n" + keys + "[panel.b]\n" + keys);
    };
    EXPECT_THAT(twice("st7528", "spi3"), testing::EndsWith("a cs pin"));
    EXPECT_THAT(twice("st7920", "serial"), testing::EndsWith("choose another line"));
    EXPECT_THAT(refusal_of(on_enable("a", "", "24") + on_enable("b", "", "24")),
                testing::EndsWith("choose another line"));
}

TEST(Sharing, OnePanelMayLeaveASharedResetOut)
{
    const auto with = [](const std::string& pin) {
        const auto on = [](int select, const std::string& pins) {
            return panel_text(
                select == 0 ? "a" : "b", "st7567", "spi4",
                fmt::format("device = '/dev/spidev0.{}'\npins = {{ dc = 5{} }}\n", select, pins));
        };
        return refusal_of(on(0, ", reset = 6") + on(1, pin));
    };
    EXPECT_THAT(with(", reset = 6"), testing::HasSubstr("leave `reset` out of one panel"));
    EXPECT_THAT(with(", power = 6"), testing::EndsWith("choose another line"));
    EXPECT_EQ(with(""), "accepted");
}

TEST(Sharing, AMultiplexerLetsTwoPanelsHaveOneAddress)
{
    const auto on_bus = [](const char* name, int bus) {
        return panel_text(name, "sh1106", "i2c",
                          fmt::format("device = '/dev/i2c-{}'\naddress = 0x3d\n", bus));
    };
    EXPECT_THAT(refusal_of(on_bus("a", 1) + on_bus("b", 1)),
                testing::HasSubstr("dtoverlay=i2c-mux"));
    EXPECT_EQ(refusal_of(on_bus("a", 22) + on_bus("b", 23)), "accepted");
}

TEST(Sharing, OtherChipsHaveOtherLines)
{
    EXPECT_EQ(refusal_of(on_enable("a", "", "24") + on_enable("b", "mcp23017", "24")), "accepted");
    EXPECT_EQ(refusal_of(on_enable("a", "0", "24") + on_enable("b", "4", "24")), "accepted");
}

TEST(Sharing, ADeviceIsFoundUnderEverySpelling)
{
    const test::TempDir folder;
    const std::string device = folder.write("i2c-1", "");
    std::filesystem::create_symlink(device, folder / "by-name");
    const auto on_bus = [](const char* name, const std::string& path) {
        return fmt::format("[panel.{}]\nmodule = 'hd44780'\ninterface = 'pcf8574'\n"
                           "device = '{}'\naddress = 0x27\n",
                           name, path);
    };
    for (const std::string& alias : {folder / "by-name", folder / "./i2c-1"})
        EXPECT_THAT(refusal_of(on_bus("a", device) + on_bus("b", alias)),
                    testing::HasSubstr("panel 'a' is already at 0x27"));
}

} // namespace
} // namespace lcdfb::config
