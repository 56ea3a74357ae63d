#include "fake_chip.hpp"

#include "doctor/examine.hpp"

#include "base/error.hpp"
#include "config/load.hpp"
#include "support/files.hpp"

#include <gmock/gmock.h>
#include <sys/fsuid.h>
#include <unistd.h>

#include <filesystem>
#include <map>

namespace lcdfb::doctor {
namespace {

namespace fs = std::filesystem;
using testing::ElementsAre;
using testing::IsEmpty;

/// While it lives, file permissions bind even a test that runs as root.
class Unprivileged {
public:
    Unprivileged() : user_(::setfsuid(nobody)) {}
    Unprivileged(const Unprivileged&) = delete;
    Unprivileged& operator=(const Unprivileged&) = delete;
    ~Unprivileged() { ::setfsuid(user_); }

private:
    static constexpr uid_t nobody = 65534;
    uid_t user_;
};

template <typename... Words>
auto finding(const std::string& kind, Words... words)
{
    return testing::AllOf(testing::StartsWith(kind + ": "), testing::HasSubstr(words)...);
}

class Doctor : public testing::Test {
protected:
    Doctor()
    {
        for (const char* node : {"spidev0.0", "spidev0.1", "spidev1.0", "i2c-1", "gpiochip0"})
            fs::permissions(root.write(std::string("dev/") + node, ""), fs::perms::all);
        fs::permissions(root.path(), fs::perms::all);
    }

    std::string panel(const std::string& module, const std::string& interface,
                      const std::string& node, const std::string& rest = "") const
    {
        return fmt::format("[panel.{0}]\nmodule = '{0}'\ninterface = '{1}'\ndevice = '{2}'\n{3}\n",
                           module, interface, root / ("dev/" + node), rest);
    }
    std::string spi(const std::string& pins = "dc = 24") const
    {
        return panel("st7565-128x64", "spi4", "spidev0.0", "pins = { " + pins + " }");
    }
    std::string gray() const { return panel("st7528", "i2c", "i2c-1", "address = 0x3f"); }
    std::string backpack() const { return panel("hd44780", "pcf8574", "i2c-1", "address = 0x27"); }

    void set_i2c_clock(std::uint32_t hz) const
    {
        const std::string cell{0, static_cast<char>(hz >> 16), static_cast<char>(hz >> 8),
                               static_cast<char>(hz)};
        root.write("sys/class/i2c-dev/i2c-1/device/of_node/clock-frequency", cell);
    }

    void bind_driver(const std::string& device, const std::string& driver) const
    {
        fs::create_directories(root / ("sys/bus/" + device));
        fs::create_symlink(root.write("sys/drivers/" + driver, ""),
                           root / ("sys/bus/" + device + "/driver"));
    }

    void add_pwm(const std::string& device) const
    {
        const std::string chip = "sys/class/pwm/pwmchip" + device;
        root.write(chip + "/npwm", "4");
        fs::create_symlink(root.write("sys/devices/" + device, ""), root / (chip + "/device"));
    }

    /// About the first panel.
    std::vector<std::string> findings(const std::string& configuration) const
    {
        const Machine machine{{root / "dev", root / "sys",
                               [&](const std::string& path) {
                                   return path.ends_with('0')
                                              ? std::make_unique<FakeChip>("pinctrl-bcm2711", lines)
                                              : std::make_unique<FakeChip>("expander", second_chip);
                               }},
                              [&](const std::string&, std::uint8_t address) {
                                  return address == answering ? port::Presence::answers : presence;
                              },
                              service_groups};
        port::KernelBoard board(machine.host);
        const auto panels = config::parse(configuration, "test.toml", &board);
        std::vector<std::string> texts;
        for (const Finding& each : examine(panels.at(0), panels, machine))
            texts.push_back((each.kind == Finding::Kind::note ? "note: " : "problem: ") +
                            each.text);
        return texts;
    }

    test::TempDir root;
    LineTable lines, second_chip;
    std::vector<gid_t> service_groups;
    port::Presence presence = port::Presence::answers;
    std::optional<std::uint8_t> answering; ///< Whatever `presence` says.
};

TEST_F(Doctor, FindsNothingOnAHealthyBoard)
{
    lines[24].consumer = "lcdfbd";
    EXPECT_THAT(findings(spi() + gray()), IsEmpty());
    EXPECT_THAT(findings(gray() + spi()), IsEmpty());
}

TEST_F(Doctor, NamesTheLineThatEnablesABus)
{
    fs::remove(root / "dev/spidev0.0");
    fs::remove(root / "dev/i2c-1");
    EXPECT_THAT(findings(spi()), ElementsAre(finding("problem", "dtparam=spi=on")));
    EXPECT_THAT(findings(gray()), ElementsAre(finding("problem", "dtparam=i2c_arm=on")));
}

TEST_F(Doctor, TellsOnceOfAMissingGpioChip)
{
    fs::remove(root / "dev/gpiochip0");
    EXPECT_THAT(findings(spi("dc = 24, reset = 25")),
                ElementsAre(finding("problem", "no GPIO chip")));
}

TEST_F(Doctor, FindsMissingPermissions)
{
    const std::string socket = root.write("socket", "");
    const std::string brightness = root.write("sys/class/leds/lcd/brightness", "");
    EXPECT_THAT(examine_socket(socket), IsEmpty());
    for (const std::string& file : {socket, brightness, root / "dev/spidev0.0"})
        fs::permissions(file, fs::perms::owner_read);

    const Unprivileged user;
    EXPECT_THAT(
        findings(spi() + "backlight.led = 'lcd'"),
        ElementsAre(finding("problem", "spidev0.0", "group"), finding("problem", "brightness")));
    EXPECT_THAT(examine_socket(socket).at(0).text, testing::HasSubstr("usermod -aG lcdfb"));
}

TEST_F(Doctor, FindsADeviceThatTheServiceMayNotUse)
{
    fs::permissions(root / "dev/spidev0.0", fs::perms::owner_all | fs::perms::group_all);
    service_groups = {::getegid()};
    EXPECT_THAT(findings(spi()), IsEmpty());
    service_groups = {::getegid() + 1};
    EXPECT_THAT(findings(spi()), ElementsAre(finding("problem", "user lcdfb", "spidev0.0")));
}

TEST_F(Doctor, NamesTheHolderOfALine)
{
    lines[8].consumer = "spi0 CS0";
    lines[18].consumer = "w1";
    EXPECT_THAT(findings(spi("dc = 24, cs = 8") + "backlight.gpio = 18"),
                ElementsAre(finding("note", "`cs`"),
                            finding("problem", "cs: line 8", "'spi0 CS0'", "spi0-0cs"),
                            finding("problem", "backlight: line 18", "'w1'")));
}

TEST_F(Doctor, ChecksTheLinesOfTheKeys)
{
    lines[17].consumer = "button@11";
    EXPECT_THAT(findings(spi() + "keys = { enter = 17 }\nencoder = [5, 2]"),
                ElementsAre(finding("problem", "keys.enter: line 17", "'button@11'"),
                            finding("problem", "encoder: ", "which is on")));
}

TEST_F(Doctor, FindsLinesThatCannotBeUsed)
{
    lines[24].name = "LCD_DC";
    EXPECT_THAT(findings(spi("dc = 99")), ElementsAre(finding("problem", "up to 27")));
    EXPECT_THAT([&] { findings(spi("dc = 'LCD_DC', reset = 24")); },
                testing::ThrowsMessage<Error>(testing::HasSubstr("twice")));
    EXPECT_THAT(findings(spi("dc = 10")), ElementsAre(finding("problem", "MOSI")));
    EXPECT_THAT(findings(spi("dc = 2") + gray()), ElementsAre(finding("problem", "SDA")));
    EXPECT_THAT(findings(spi("dc = 2")), ElementsAre(finding("problem", "dc: ", "which is on")));
    fs::remove(root / "dev/i2c-1");
    EXPECT_THAT(findings(spi("dc = 2")), IsEmpty());
    EXPECT_THAT(findings(spi("dc = 2") + gray()), ElementsAre(finding("problem", "SDA")));
    EXPECT_THAT(findings(gray() + "pins.reset = 2"), testing::Contains(finding("problem", "SDA")));
}

TEST_F(Doctor, KnowsWhenABusNeedsAReboot)
{
    lines[11].is_output = true;
    EXPECT_THAT(findings(spi()), ElementsAre(finding("problem", "GPIO11", "reboot")));
    EXPECT_THAT(findings(gray()), IsEmpty());
}

TEST_F(Doctor, RefusesWhatTheBoardItselfUses)
{
    EXPECT_THAT(findings(spi("dc = 24, reset = 37")),
                ElementsAre(finding("problem", "line 37", "GPIO26")));
    EXPECT_THAT(findings(spi("dc = 'PIN18', reset = 'PIN37'")), IsEmpty());

    root.write("dev/spidev10.0", "");
    EXPECT_THAT(findings(panel("st7528", "spi3", "spidev10.0")),
                ElementsAre(finding("problem", "bootloader")));

    root.write("sys/firmware/devicetree/base/model", "Raspberry Pi Compute Module 4 Rev 1.1");
    EXPECT_THAT(findings(spi("dc = 24, reset = 37")), ElementsAre(finding("problem", "line 37")));
    root.write("sys/firmware/devicetree/base/model", "Raspberry Pi Compute Module 3 Rev 1.0");
    EXPECT_THAT(findings(spi("dc = 24, reset = 37")), IsEmpty());
}

TEST_F(Doctor, AcceptsPinsOnTwoChips)
{
    root.write("dev/gpiochip1", "");
    second_chip[0].name = "EXPANDER_0";
    second_chip[3].consumer = "led";
    EXPECT_THAT(findings(spi("dc = 'expander:10', reset = 'EXPANDER_0'")), IsEmpty());
    EXPECT_THAT(findings(spi("dc = 4, reset = 'expander:3'")),
                ElementsAre(finding("problem", "reset: line 3", "gpiochip1")));
}

TEST_F(Doctor, WarnsOfAGpioSelectOnASharedBus)
{
    const std::string selected = spi("dc = 24, cs = 22");
    EXPECT_THAT(findings(selected), ElementsAre(finding("note", "any other device")));
    bind_driver("spi/devices/spi0.1", "ads7846");
    EXPECT_THAT(findings(selected), ElementsAre(finding("problem", "`cs`", "spi0.1 (ads7846)")));
    EXPECT_THAT(findings(spi()), IsEmpty());
}

TEST_F(Doctor, NamesWhatAnswersInstead)
{
    presence = port::Presence::silent;
    answering = 0x3c;
    EXPECT_THAT(findings(gray()), ElementsAre(finding("problem", "set address = 0x3c")));
    answering = 0x27;
    EXPECT_THAT(findings(gray()), ElementsAre(finding("problem", "0x27 answers", "pcf8574")));
    answering = 0x3c;
    EXPECT_THAT(findings(panel("hd44780", "mcp23008", "i2c-1", "address = 0x20")),
                ElementsAre(finding("problem", "the mcp23008", "0x3c answers", "ssd1306")));
}

TEST_F(Doctor, AsksWhetherTheAddressAnswers)
{
    presence = port::Presence::silent;
    EXPECT_THAT(findings(backpack()), ElementsAre(finding("problem", "no answer", "0x27", "0x3f")));
    EXPECT_THAT(findings(gray() + "pins.reset = 25"), ElementsAre(finding("problem", "reset pin")));
    EXPECT_THAT(findings(panel("ssd1306", "i2c", "i2c-1", "address = 0x3c")),
                ElementsAre(finding("problem", "never acknowledge")));
    presence = port::Presence::unknown;
    EXPECT_THAT(findings(backpack()), ElementsAre(finding("note", "cannot ask")));
}

TEST_F(Doctor, JudgesTheI2cClockByTheModule)
{
    set_i2c_clock(100'000);
    EXPECT_THAT(findings(gray()), ElementsAre(finding("problem", "100 kHz", "baudrate=400000")));
    EXPECT_THAT(findings(gray() + "speed_hz = 100000"), IsEmpty());
    EXPECT_THAT(findings(backpack()), IsEmpty());
    EXPECT_THAT(findings(panel("ssd1306", "i2c", "i2c-1", "address = 0x3c")),
                ElementsAre(finding("note", "baudrate=400000")));
    set_i2c_clock(400'000);
    EXPECT_THAT(findings(gray()), IsEmpty());
    EXPECT_THAT(findings(backpack()), ElementsAre(finding("note", "baudrate=100000")));
    set_i2c_clock(1'000'000);
    EXPECT_THAT(findings(gray()), ElementsAre(finding("problem", "too fast")));
    root.write("sys/firmware/devicetree/base/model", "TI AM335x BeagleBone Black");
    EXPECT_THAT(findings(gray()), ElementsAre(finding("problem", "clock-frequency")));
}

TEST_F(Doctor, AnSt7528MustBeAloneOnItsBus)
{
    EXPECT_THAT(findings(gray() + backpack()), ElementsAre(finding("problem", "panel 'hd44780'")));
    bind_driver("i2c/devices/11-0050", "at24");
    EXPECT_THAT(findings(gray()), IsEmpty());
    bind_driver("i2c/devices/1-0068", "rtc-ds1307");
    EXPECT_THAT(findings(gray()), ElementsAre(finding("problem", "1-0068 (rtc-ds1307)")));
    EXPECT_THAT(findings(backpack()), IsEmpty());
}

TEST_F(Doctor, AnSt7920MustBeAloneOnItsBus)
{
    const std::string on_spi0 = panel("st7920", "serial", "spidev0.1", "pins.cs = 22");
    bind_driver("spi/devices/spi0.0", "spidev");
    EXPECT_THAT(findings(on_spi0), ElementsAre(finding("note")));
    EXPECT_THAT(findings(on_spi0 + spi()),
                ElementsAre(finding("problem", "panel 'st7565-128x64'")));
    EXPECT_THAT(findings(panel("st7920", "serial", "spidev1.0", "pins.cs = 22") + spi()),
                ElementsAre(finding("note")));
    bind_driver("spi/devices/spi0.2", "ads7846");
    EXPECT_THAT(findings(on_spi0), ElementsAre(finding("problem", "ads7846")));

    const std::string bit_banged =
        "module = 'st7920'\ninterface = 'serial'\npins = { sclk = 5, mosi = 6, ";
    EXPECT_THAT(
        findings("[panel.a]\n" + bit_banged + "cs = 22 }\n[panel.b]\n" + bit_banged + "cs = 23 }"),
        ElementsAre(finding("problem", "panel 'b'")));
}

TEST_F(Doctor, NotesWhatItCannotSee)
{
    EXPECT_THAT(findings(panel("st7920", "serial", "spidev0.0")),
                ElementsAre(finding("note", "pins.cs", "tie it high", "spi0-1cs-inverted")));
    EXPECT_THAT(findings(panel("st7529", "spi3", "spidev0.0")),
                ElementsAre(finding("note", "15 V", "pins.power")));
    EXPECT_THAT(findings(spi("dc = 24, power = 26") + "on_exit = 'keep'"),
                ElementsAre(finding("note", "pins.power stays high")));
    EXPECT_THAT(findings(spi() + "booster = 0"), ElementsAre(finding("note", "its datasheet")));
    EXPECT_THAT(findings(panel("st7565r", "spi4", "spidev0.0", "pins.dc = 24")),
                ElementsAre(finding("note", "max_voltage", "st7565-128x64")));
}

TEST_F(Doctor, FindsAMissingBacklight)
{
    EXPECT_THAT(findings(spi() + "backlight.pwm = 0"),
                ElementsAre(finding("problem", "dtoverlay=pwm")));
    add_pwm("107d517a80.pwm");
    EXPECT_THAT(findings(spi() + "backlight.pwm = 0"),
                ElementsAre(finding("problem", "dtoverlay=pwm")));

    root.write("sys/firmware/devicetree/base/model", "Raspberry Pi 5 Model B Rev 1.0");
    const std::array overlays{"pwm,pin=12,func=4 ", "pwm,pin=13,func=4 ", "pwm ", "pwm-2chan "};
    for (std::size_t channel = 0; channel < overlays.size(); ++channel)
        EXPECT_THAT(
            findings(spi() + fmt::format("backlight.pwm = {}", channel)),
            ElementsAre(finding("problem", std::string("add dtoverlay=") + overlays[channel])));
}

TEST_F(Doctor, KnowsThePinOfAPwmAndWhenItNeedsAReboot)
{
    add_pwm("1f00098000.pwm");
    EXPECT_THAT(findings(spi() + "backlight.pwm = 0"),
                ElementsAre(finding("note", "GPIO12", "dtoverlay=pwm,pin=12,func=4", "reboot")));
    lines[18].is_output = true;
    EXPECT_THAT(findings(spi() + "backlight.pwm = 2"),
                testing::Contains(finding("problem", "GPIO18", "reboot")));
    EXPECT_THAT(findings(spi() + "backlight.pwm = 0\nkeys = { enter = 12 }"),
                testing::Contains(finding("problem", "a key on GPIO12", "another line")));
}

} // namespace
} // namespace lcdfb::doctor
