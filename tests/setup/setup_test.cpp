#include "../doctor/fake_chip.hpp"

#include "base/error.hpp"
#include "config/lines.hpp"
#include "config/load.hpp"
#include "setup/catalogue.hpp"
#include "setup/steps.hpp"
#include "support/files.hpp"

#include <gmock/gmock.h>
#include <sys/stat.h>
#include <unistd.h>

#include <deque>
#include <filesystem>
#include <set>

namespace lcdfb::setup {
namespace {

namespace fs = std::filesystem;
using testing::AllOf;
using testing::ContainsRegex;
using testing::ElementsAre;
using testing::HasSubstr;
using testing::Not;
using testing::StartsWith;

/// ASCII in UTF-16.
std::string wide(std::string_view text, bool big_endian)
{
    std::string bytes;
    for (const char character : text)
        bytes += big_endian ? std::string{'\0', character} : std::string{character, '\0'};
    return bytes;
}

class Setup : public testing::Test {
protected:
    Setup() { root.write("dev/gpiochip0", ""); }

    std::optional<std::string> run(const Choices& request, const Dialogue& dialogue)
    {
        const doctor::Machine machine{
            {root / "dev", root / "sys",
             [&](const std::string&) {
                 return std::make_unique<doctor::FakeChip>(label, gpio_lines);
             }},
            [&](const std::string&, std::uint8_t address) {
                return answering.contains(address) ? port::Presence::answers
                                                   : port::Presence::silent;
            }};
        said.clear();
        const std::optional<Result> result =
            set_up(request, machine, dialogue, [&](const config::PanelConfig& panel) {
                shown.push_back(panel.module);
                on_show();
            });
        return result ? std::optional(result->panel.name) : std::nullopt;
    }

    config::PanelConfig add(const std::string& module, const std::string& interface)
    {
        run({path, {}, module, interface}, {[&](std::string_view text) { said += text; }, {}});
        return config::load(path).back();
    }

    std::optional<std::string> answer(std::deque<std::string> lines)
    {
        const auto read_line = [&]() -> std::optional<std::string> {
            on_question();
            if (lines.empty())
                return std::nullopt;
            std::string line = lines.front();
            lines.pop_front();
            return line;
        };
        auto name = run({path}, {[&](std::string_view text) { said += text; }, read_line});
        EXPECT_THAT(lines, testing::IsEmpty()) << said;
        return name;
    }

    /// The error, after which the file must be as it was.
    std::string refusal(const std::string& module, const std::string& interface)
    {
        const std::string before = fs::exists(path) ? test::slurp(path) : "no file";
        try {
            add(module, interface);
        } catch (const Error& error) {
            EXPECT_EQ(fs::exists(path) ? test::slurp(path) : "no file", before);
            return error.what();
        }
        return "accepted";
    }

    test::TempDir root;
    std::string path = root / "lcdfb.toml";
    std::string label = "pinctrl-bcm2711";
    doctor::LineTable gpio_lines;
    std::set<std::uint8_t> answering;
    std::function<void()> on_question = [] {};
    std::function<void()> on_show = [] {};
    std::string said;
    std::vector<std::string> shown;
};

TEST_F(Setup, OffersEveryModuleAndInterfaceAndWiresThemAsTheExamplesDo)
{
    for (const Module& module : all_modules({})) {
        const controller::Chip& chip = *module.profile.chip;
        const std::vector<const Example*> examples = examples_for(module);
        EXPECT_FALSE(examples.empty()) << module.name;
        if (chip.count(module.profile) == 1 && module.name != "MI160160L-G") {
            EXPECT_EQ(examples.size(), chip.interfaces.size()) << module.name;
        }
        for (const Example* example : examples) {
            if (example != examples.front() && example->panel.module != module.name)
                continue;
            SCOPED_TRACE(module.name + " on " + example->panel.interface);
            fs::remove(path);
            const config::PanelConfig panel = add(module.name, example->panel.interface);
            EXPECT_EQ(panel.module, module.name);
            EXPECT_EQ(panel.wiring, example->panel.wiring);
            EXPECT_EQ(panel.backlight, example->panel.backlight);
            EXPECT_TRUE(fs::exists(LCDFB_SOURCE_DIR "/docs/" + example->page()));
        }
    }
}

TEST_F(Setup, OffersAPartOnlyTheBusesThatItHasPinsFor)
{
    EXPECT_THAT(refusal("MI160160L-G", "8080"), AllOf(HasSubstr("no wiring"), HasSubstr("spi3")));
    EXPECT_THAT(refusal("st7529", "6800"), HasSubstr("MI160160L-G has no wiring"));
    EXPECT_EQ(add("st7529-240x128", "6800").interface, "6800");
}

TEST_F(Setup, ShowsTheWiringByHeaderPosition)
{
    add("st7565r", "spi4");
    for (const char* row :
         {"GND.* pin 6 ", "VCC.* pin 1 +3.3 V", "MOSI.* pin 19 ", "SCLK.* pin 23 ", "CS +pin 24 ",
          "DC.* pin 18 +GPIO24", "RST.* pin 22 +GPIO25"})
        EXPECT_THAT(said, ContainsRegex(row));
    EXPECT_THAT(said, HasSubstr("choose st7565-128x64"));

    add("hd44780-20x4", "6800-4bit");
    for (const char* row : {"VCC or VDD +pin 2 +5 V", "R/W +pin 6 +GND", "DB4 +pin 36 ",
                            "DB7 +pin 40 ", "level shifter"})
        EXPECT_THAT(said, ContainsRegex(row));
}

TEST_F(Setup, KeepsOneModulesSupplyAdviceFromTheOthers)
{
    add("MI160160L-G", "spi4");
    EXPECT_THAT(said, AllOf(HasSubstr("needs 15 V"), HasSubstr("VDD is 3.0 V"),
                            ContainsRegex("VCC or VDD +not from the header")));
    add("st7529-240x128", "spi4");
    EXPECT_THAT(said, Not(HasSubstr("15 V")));
}

TEST_F(Setup, GivesFurtherPanelsFreeNamesSelectsAndPins)
{
    root.write("lcdfb.toml", "[panel.ST7565R]\nmodule = 'st7565r'\ninterface = 'spi4'\n"
                             "device = '/dev/spidev0.0'\npins = { a0 = 'PIN18', rst = 'GPIO25' }\n"
                             "backlight = { pwm = 0 }\n");
    gpio_lines[17].consumer = "fan";
    const config::PanelConfig second = add("st7565r", "spi4");
    EXPECT_EQ(second.name, "st7565r-2");
    EXPECT_EQ(second.wiring.device, "/dev/spidev0.1");
    EXPECT_THAT(said, ContainsRegex("CS +pin 26 "));
    const config::PanelConfig third = add("st7565r", "spi4");
    EXPECT_EQ(third.wiring.device, "");
    EXPECT_TRUE(third.wiring.pins.cs);

    std::set<port::Pin> taken{7U, 8U, 10U, 11U, 17U, 18U, 24U, 25U};
    for (const config::PanelConfig& panel : {second, third}) {
        for (const config::LineUse& use : config::lines_used(panel))
            EXPECT_TRUE(taken.insert(use.pin).second) << panel.name << " " << use.role;
    }
    EXPECT_THAT(refusal("st7565r", "8080"), HasSubstr("more GPIO lines than the header has free"));
}

TEST_F(Setup, KeepsOffThePinsOfABusThatIsOn)
{
    root.write("dev/spidev1.0", "");
    const std::vector<port::Pin> data = add("st7920", "6800").wiring.pins.data;
    EXPECT_THAT(data, AllOf(Not(testing::Contains(port::Pin(20U))),
                            Not(testing::Contains(port::Pin(21U)))));
}

TEST_F(Setup, KeepsAChipThatMustBeAloneOffASharedBus)
{
    EXPECT_EQ(add("st7920", "serial").wiring.device, "/dev/spidev0.0");
    EXPECT_EQ(add("st7565r", "spi4").wiring.device, "");
    fs::remove(path);
    add("st7565r", "spi4");
    EXPECT_EQ(add("st7920", "serial").wiring.device, "");

    add("hd44780", "pcf8574");
    EXPECT_THAT(refusal("st7528", "i2c"), AllOf(HasSubstr("'hd44780'"), HasSubstr("alone")));
}

TEST_F(Setup, TakesAFreeAddressThatAnswers)
{
    answering = {0x3f, 0x68};
    EXPECT_EQ(add("hd44780", "pcf8574").wiring.address, 0x3f);
    EXPECT_EQ(add("hd44780", "pcf8574").wiring.address, 0x27);
    EXPECT_EQ(add("hd44780", "pcf8574").wiring.address, 0x26);
    EXPECT_THAT(said, HasSubstr("address must be 0x26"));

    answering = {0x20, 0x38, 0x3f, 0x68};
    EXPECT_THAT(refusal("ks0073", "pcf8574"), HasSubstr("0x20 or 0x38"));
    answer({"ks0073", "pcf8574", "0x3f", "0x38", "", ""});
    EXPECT_THAT(said, HasSubstr("Which is the panel?\n   1) 0x20\n   2) 0x38\nNumber"));
    EXPECT_EQ(config::load(path).back().wiring.address, 0x38);
}

TEST_F(Setup, KeepsTheUsersBytesAndFollowsTheirEncodingAndLineEnds)
{
    add("hd44780", "pcf8574");
    const std::string section = test::slurp(path);
    const auto ending_in = [&](const std::string& end) {
        std::string text;
        for (const char character : "\n" + section)
            text += character == '\n' ? end : std::string(1, character);
        return text;
    };
    const std::vector<std::array<std::string, 2>> cases{
        {"# mine\n", "# mine\n" + ending_in("\n")},
        {"# no line end", "# no line end\n" + ending_in("\n")},
        {"\xef\xbb\xbf# Windows\r\n", "\xef\xbb\xbf# Windows\r\n" + ending_in("\r\n")},
        {"# Mac, caf\xe9\r", "# Mac, caf\xe9\r" + ending_in("\r")},
        {"# DOS\r\n\x1a", "# DOS\r\n" + ending_in("\r\n") + "\x1a"},
        {"\xff\xfe" + wide("#\r\n", false), "\xff\xfe" + wide("#\r\n" + ending_in("\r\n"), false)},
        {wide("#\n", true), wide("#\n" + ending_in("\n"), true)},
    };
    for (const auto& [before, after] : cases) {
        root.write("lcdfb.toml", before);
        add("hd44780", "pcf8574");
        EXPECT_EQ(test::slurp(path), after);
    }
}

TEST_F(Setup, KeepsLinksOwnerAndMode)
{
    const std::string real = root.write("elsewhere/real.toml", "# mine\n");
    fs::create_symlink(real, path);
    fs::create_hard_link(real, root / "twin.toml");
    fs::permissions(real, static_cast<fs::perms>(0640));
    const uid_t owner = ::geteuid() == 0 ? 1234 : ::geteuid();
    ASSERT_EQ(::chown(real.c_str(), owner, static_cast<gid_t>(-1)), 0);

    add("st7565r", "spi4");
    EXPECT_TRUE(fs::is_symlink(path));
    EXPECT_THAT(test::slurp(root / "twin.toml"), StartsWith("# mine\n\n[panel.st7565r]\n"));
    struct stat status {};
    ASSERT_EQ(::stat(real.c_str(), &status), 0);
    EXPECT_EQ(std::pair(status.st_uid, status.st_mode & 0777), std::pair(owner, 0640U));
}

TEST_F(Setup, WritesNothingThatWouldNotLoad)
{
    EXPECT_THAT(refusal("st7565", "spi4"), HasSubstr("did you mean 'st7565-128x64'"));
    EXPECT_THAT(refusal("st7565r", "i2c"), HasSubstr("spi4"));
    root.write("lcdfb.toml", "[panel.broken\n");
    EXPECT_THAT(refusal("st7565r", "spi4"), HasSubstr("lcdfb.toml:1"));
    root.write("lcdfb.toml", "panel = {}\n");
    EXPECT_THAT(refusal("st7565r", "spi4"), HasSubstr("would not load"));
}

TEST_F(Setup, LeavesAFileThatWasEditedMeanwhile)
{
    on_question = [&] { root.write("lcdfb.toml", "# saved just now\n"); };
    EXPECT_THROW(answer({"st7565r", "spi4", "y"}), Error);
    EXPECT_EQ(test::slurp(path), "# saved just now\n");
}

TEST_F(Setup, OffersTheUsersOwnProfiles)
{
    root.write("modules/Mine.toml", "controller = 'st7920'\nwidth = 160\nheight = 32\n");
    answer({" MINE ", "serial", "yes", "card"});
    EXPECT_THAT(said, ContainsRegex("Mine +160x32 LCD"));
    EXPECT_THAT(shown, ElementsAre("Mine"));
}

TEST_F(Setup, DoesNotDriveAPisNumbersOnAnotherBoard)
{
    label = "1c20800.pinctrl";
    EXPECT_THAT(refusal("st7565r", "spi4"), HasSubstr("only a Raspberry Pi's header"));
    EXPECT_EQ(add("hd44780", "pcf8574").name, "hd44780");
}

TEST_F(Setup, ASecondRunCanBeForTheSamePanel)
{
    on_show = [] { throw Error("no bus"); };
    EXPECT_THROW(answer({"hd44780", "pcf8574", "", ""}), Error);
    EXPECT_THAT(said, HasSubstr("The panel stays in the configuration"));

    on_show = [] {};
    EXPECT_EQ(answer({"hd44780", "pcf8574", "1", "nothing"}), "hd44780");
    EXPECT_THAT(said, HasSubstr("potentiometer"));
    EXPECT_EQ(config::load(path).size(), 1);
}

TEST_F(Setup, SwitchesToTheChipThatTheTestCardGivesAway)
{
    const auto file = [](const std::string& module) {
        return "\xff\xfe" + wide("# my ssd1306\n[panel.ssd1306]\nmodule = 'ssd1306'\n"
                                 "interface = 'spi4'\ndevice = '/dev/spidev0.0'\npins.dc = 24\n"
                                 "[panel.b]\nmodule = '" +
                                     module +
                                     "' # from the market\n"
                                     "interface = 'i2c'\ndevice = '/dev/i2c-1'\naddress = 0x3c\n",
                                 false);
    };
    root.write("lcdfb.toml", file("ssd1306"));
    answer({"ssd1306", "i2c", "b", "2", "1"});
    EXPECT_THAT(shown, ElementsAre("ssd1306", "sh1106"));
    EXPECT_EQ(test::slurp(path), file("sh1106"));

    for (const char* module : {"ssd1306", "ssd1309"}) {
        fs::remove(path);
        add(module, "i2c");
        EXPECT_THAT(said, HasSubstr("module = \"sh1106\""));
    }
}

TEST_F(Setup, GivesAnOledTheKeysAgainstBurnInThatTheUserAccepts)
{
    answer({"ssd1306", "spi4", "", "card", "y", "25:00-7", "22:30-6", "soon", "0x10"});
    EXPECT_THAT(test::slurp(path),
                testing::EndsWith("\npixel_shift = 60\n"
                                  "dark_hours = \"22:30-6\"\ndark_after = 16\n"));
    EXPECT_THAT(said, AllOf(HasSubstr("dark_hours: expected"), HasSubstr("dark_after: expected"),
                            HasSubstr("no buttons to wake it")));
    EXPECT_EQ(shown.size(), 2) << "the service must take up the new keys";
}

TEST_F(Setup, AddsNoKeyAgainstBurnInUnlessItIsAccepted)
{
    add("ssd1306", "i2c");
    const std::string plain = test::slurp(path);
    EXPECT_THAT(said, Not(HasSubstr("burn")));

    answer({"ssd1306", "i2c", "1", "card", "", "n", " No "});
    answer({"ssd1306", "i2c", "1", "card"});
    EXPECT_THAT(said, HasSubstr("Set dark_after"));
    EXPECT_EQ(test::slurp(path), plain);
}

TEST_F(Setup, OffersOnlyTheKeysAgainstBurnInThatSuitThePanel)
{
    answer({"st7565r", "spi4", "", "card"});
    EXPECT_THAT(said, Not(HasSubstr("burn")));
    answer({"ssd1306", "spi4", "", "nothing"});
    EXPECT_THAT(said, Not(HasSubstr("burn")));
    answer({"ws0010-16x2", "6800-4bit", "", "card"});
    EXPECT_THAT(said, AllOf(HasSubstr("Set dark_hours"), Not(HasSubstr("pixel_shift"))));
}

TEST_F(Setup, PutsNewKeysIntoThePanelsOwnSection)
{
    const std::string head = "[panel.a]\r\nmodule = 'ssd1306'\r\ninterface = 'spi4'\r\n"
                             "pixel_shift = 0\r\ndevice = '/dev/spidev0.0' # CE0\r\n";
    const std::string tail = "encoder = [\r\n5, 6]\r\n[panel.a.pins]\r\ndc = 24\r\n"
                             "# The other one\r\n[panel.b]\r\nmodule = 'sh1106'\r\n"
                             "interface = 'i2c'\r\ndevice = '/dev/i2c-1'\r\naddress = 0x3c\r\n";
    root.write("lcdfb.toml", wide(head + tail, false));
    answer({"ssd1306", "spi4", "a", "card", "n", "y"});
    EXPECT_EQ(test::slurp(path), wide(head + "\r\ndark_after = 300\r\n" + tail, false));
    EXPECT_THAT(said, Not(HasSubstr("no buttons")));

    root.write("lcdfb.toml", "[panel]\na = { module = 'ssd1306', interface = 'i2c', "
                             "device = '/dev/i2c-1', address = 0x3c }\n");
    EXPECT_THAT(
        [&] {
            answer({"ssd1306", "i2c", "a", "card", "y"});
        },
        testing::ThrowsMessage<Error>(HasSubstr("yourself:\npixel_shift = 60")));
}

TEST_F(Setup, KeepsOffTheLinesOfAnotherPanelsKeys)
{
    root.write("lcdfb.toml", "[panel.a]\nmodule = 'ssd1306'\ninterface = 'i2c'\naddress = 0x3c\n"
                             "device = '/dev/i2c-1'\nkeys = { enter = 24 }\nencoder = [25, 17]\n");
    for (const config::LineUse& use : config::lines_used(add("st7565r", "spi4")))
        EXPECT_THAT(use.pin, Not(testing::AnyOf(port::Pin(24U), port::Pin(25U), port::Pin(17U))));
}

} // namespace
} // namespace lcdfb::setup
