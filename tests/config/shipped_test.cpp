#include "config/lines.hpp"
#include "config/modules.hpp"
#include "config/readers.hpp"
#include "samples.hpp"
#include "support/files.hpp"

#include <filesystem>
#include <map>
#include <sstream>

namespace lcdfb::config {
namespace {

using testing::HasSubstr;
using Path = std::filesystem::path;

const Path source_dir = SOURCE_DIR;

std::vector<Path> files_in(const Path& folder)
{
    const std::filesystem::directory_iterator entries(source_dir / folder);
    return {begin(entries), end(entries)};
}

Names split(const std::string& text, char separator)
{
    Names parts;
    std::istringstream stream(text);
    for (std::string part; std::getline(stream, part, separator);)
        parts.push_back(part);
    return parts;
}

/// The cells of the documented wiring tables that name a key of `pins`, by example file.
std::map<std::string, Names> documented_pins()
{
    std::map<std::string, Names> pins;
    for (const Path& page : files_in("docs/modules")) {
        Names header;
        for (const std::string& line : split(test::slurp(page), '\n')) {
            const Names cells = split(line, '|');
            if (header.empty() || !line.starts_with('|'))
                header = line.starts_with('|') ? cells : Names{};
            for (std::size_t i = 0; i < std::min(header.size(), cells.size()); ++i) {
                const std::size_t link = header[i].find("config/examples/");
                if (link == std::string::npos)
                    continue;
                Names& column = pins[header[i].substr(link, header[i].find(')') - link)];
                if (cells[i].starts_with(" `"))
                    column.push_back(cells[i]);
            }
        }
    }
    return pins;
}

Names configured_pins(const Panel& panel)
{
    constexpr std::array header_pin_of_gpio{27, 28, 3,  5,  7,  29, 31, 26, 24, 21, 19, 23, 32, 33,
                                            8,  10, 36, 11, 12, 35, 38, 40, 15, 16, 18, 22, 37, 13};
    Names cells;
    for (const LineUse& use : lines_used(panel)) {
        const unsigned gpio = std::get<unsigned>(use.pin);
        if (use.role != "backlight")
            cells.push_back(
                fmt::format(" `{}` GPIO{} ({}) ", use.role, gpio, header_pin_of_gpio.at(gpio)));
    }
    return cells;
}

/// Keeps the order of the data lines.
Names by_role(Names cells)
{
    std::stable_sort(cells.begin(), cells.end(), [](const std::string& a, const std::string& b) {
        return a.substr(0, a.rfind('`')) < b.substr(0, b.rfind('`'));
    });
    return cells;
}

TEST(Shipped, EachExampleLoadsAndMatchesItsWiringTable)
{
    const auto documented = documented_pins();
    const std::vector<Path> examples = files_in("config/examples");
    EXPECT_EQ(documented.size(), examples.size());
    for (const Path& example : examples) {
        SCOPED_TRACE(example);
        EXPECT_EQ(by_role(documented.at(example.lexically_relative(source_dir))),
                  by_role(configured_pins(parse_one(test::slurp(example)))));
    }
}

TEST(Shipped, EachInterfaceOfEachModuleHasAnExample)
{
    for (const char* name : {"st7565r", "st7528", "st7529", "st7920", "ks0073", "hd44780"}) {
        for (const auto& interface : controller::find_chip(name)->interfaces) {
            const Panel panel =
                load(source_dir / fmt::format("config/examples/{}-{}.toml", name, interface.name))
                    .at(0);
            EXPECT_EQ(panel.profile.chip->name, name);
            EXPECT_EQ(panel.interface, interface.name);
        }
    }
}

TEST(Shipped, EachProfileIsBuiltInAndValid)
{
    for (const Path& file : files_in("config/modules")) {
        const std::string name = file.stem();
        const std::string pins = "pins = { dc = 8, e = 9, data = [0, 1, 2, 3, 4, 5, 6, 7] }";
        EXPECT_EQ(parse_one(panel_text("a", name, "6800", pins)).module, name);
    }
}

TEST(Shipped, TheDefaultHasNoPanelUntilItIsUncommented)
{
    const std::string text = test::slurp(source_dir / "config/lcdfb.toml");
    EXPECT_TRUE(parse_all(text).empty());

    std::string enabled;
    for (const std::string& line : split(text, '\n'))
        enabled += line.starts_with('#') && !line.starts_with("# ") ? line.substr(1) + "\n" : "";
    EXPECT_EQ(parse_one(enabled).name, "front");
}

TEST(Shipped, TheGuidesSamplesLoad)
{
    int samples = 0;
    for (const std::string& part : split(test::slurp(source_dir / "docs/configuration.md"), '`')) {
        if (part.starts_with("toml\n")) {
            EXPECT_FALSE(parse_all(part.substr(4)).empty());
            ++samples;
        }
    }
    EXPECT_GT(samples, 0);
}

TEST(Shipped, TheManualHasEveryKeyWordAndModule)
{
    const std::string manual = test::slurp(source_dir / "man/lcdfb.toml.5.scd");
    for (const Names& names :
         {wiring_keys, option_keys, profile_keys(), backlight_keys, backpack_keys,
          names_of(pin_roles), names_of(pin_labels), names_of(backpacks), names_of(exit_policies),
          names_of(dithers), names_of(ram_formats), names_of(charsets), pixel::format_names()}) {
        for (const std::string& name : names)
            EXPECT_THAT(manual, HasSubstr("*" + name + "*"));
    }
    for (const std::string& module : module_names({}))
        EXPECT_THAT(manual, HasSubstr(module));
}

} // namespace
} // namespace lcdfb::config
