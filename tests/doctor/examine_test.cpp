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
using LineTable = std::map<unsigned, port::GpioLineInfo>;

class HeaderChip final : public port::GpioChip {
public:
    explicit HeaderChip(LineTable lines) : lines_(std::move(lines)) {}

    std::string label() const override { return "pinctrl-bcm2711"; }
    unsigned line_count() const override { return 58; }
    port::GpioLineInfo line(unsigned offset) const override
    {
        return lines_.contains(offset) ? lines_.at(offset) : port::GpioLineInfo{};
    }
    std::unique_ptr<port::GpioRequest> request(std::span<const port::Output> /*outputs*/) override
    {
        throw std::logic_error("the doctor must not claim a line");
    }

private:
    LineTable lines_;
};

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
        return panel("st7565r", "spi4", "spidev0.0", "pins = { " + pins + " }");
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

    /// About the first panel.
    std::vector<std::string> findings(const std::string& configuration) const
    {
        const Machine machine{{root / "dev", root / "sys",
                               [&](const std::string& path) {
                                   return std::make_unique<HeaderChip>(
                                       path.ends_with('0') ? lines : second_chip);
                               }},
                              [&](const std::string&, std::uint8_t) { return presence; },
                              service_groups};
        const auto panels = config::parse(configuration, "test.toml");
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
                ElementsAre(finding("problem", "cs: line 8", "'spi0 CS0'", "spi0-0cs"),
                            finding("problem", "backlight: line 18", "'w1'")));
}

TEST_F(Doctor, FindsLinesThatCannotBeUsed)
{
    lines[24].name = "LCD_DC";
    EXPECT_THAT(findings(spi("dc = 99")), ElementsAre(finding("problem", "0 to 57")));
    EXPECT_THAT(findings(spi("dc = 'LCD_DC', reset = 24")),
                ElementsAre(finding("problem", "twice")));
    EXPECT_THAT(findings(spi("dc = 10")), ElementsAre(finding("problem", "MOSI")));
    EXPECT_THAT(findings(spi("dc = 2") + gray()), ElementsAre(finding("problem", "SDA")));
    EXPECT_THAT(findings(spi("dc = 2")), IsEmpty());
}

TEST_F(Doctor, FindsPinsOnTwoChips)
{
    root.write("dev/gpiochip1", "");
    second_chip[0].name = "EXPANDER_0";
    EXPECT_THAT(findings(spi("dc = 24, reset = 'EXPANDER_0'")),
                ElementsAre(finding("problem", "one GPIO chip")));
    EXPECT_THAT(findings(spi() + "backlight.gpio = 'EXPANDER_0'"), IsEmpty());
}

TEST_F(Doctor, AsksWhetherTheAddressAnswers)
{
    presence = port::Presence::silent;
    EXPECT_THAT(findings(backpack()), ElementsAre(finding("problem", "no answer", "0x27", "0x3f")));
    EXPECT_THAT(findings(gray() + "pins.reset = 25"), ElementsAre(finding("problem", "reset pin")));
    presence = port::Presence::unknown;
    EXPECT_THAT(findings(backpack()), ElementsAre(finding("note", "cannot ask")));
}

TEST_F(Doctor, JudgesTheI2cClockByTheModule)
{
    set_i2c_clock(100'000);
    EXPECT_THAT(findings(gray()), ElementsAre(finding("problem", "100 kHz", "baudrate=400000")));
    EXPECT_THAT(findings(gray() + "speed_hz = 100000"), IsEmpty());
    EXPECT_THAT(findings(backpack()), IsEmpty());
    set_i2c_clock(400'000);
    EXPECT_THAT(findings(gray()), IsEmpty());
    EXPECT_THAT(findings(backpack()), ElementsAre(finding("note", "baudrate=100000")));
    set_i2c_clock(1'000'000);
    EXPECT_THAT(findings(gray()), ElementsAre(finding("problem", "too fast")));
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
    EXPECT_THAT(findings(on_spi0), IsEmpty());
    EXPECT_THAT(findings(on_spi0 + spi()), ElementsAre(finding("problem", "panel 'st7565r'")));
    EXPECT_THAT(findings(panel("st7920", "serial", "spidev1.0", "pins.cs = 22") + spi()),
                IsEmpty());
    bind_driver("spi/devices/spi0.2", "ads7846");
    EXPECT_THAT(findings(on_spi0), ElementsAre(finding("problem", "ads7846")));

    const std::string bit_banged =
        "module = 'st7920'\ninterface = 'serial'\npins = { sclk = 5, mosi = 6, ";
    EXPECT_THAT(
        findings("[panel.a]\n" + bit_banged + "cs = 20 }\n[panel.b]\n" + bit_banged + "cs = 21 }"),
        ElementsAre(finding("problem", "panel 'b'")));
}

TEST_F(Doctor, NotesWhatItCannotSee)
{
    EXPECT_THAT(findings(panel("st7920", "serial", "spidev0.0")),
                ElementsAre(finding("note", "pins.cs", "tie it high", "spi0-1cs-inverted")));
    EXPECT_THAT(findings(panel("st7529", "spi3", "spidev0.0")),
                ElementsAre(finding("note", "15 V")));
}

TEST_F(Doctor, FindsAMissingBacklight)
{
    EXPECT_THAT(findings(spi() + "backlight.pwm = 0"),
                ElementsAre(finding("problem", "dtoverlay=pwm")));
}

} // namespace
} // namespace lcdfb::doctor
