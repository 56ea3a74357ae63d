#include "config/lines.hpp"
#include "config/modules.hpp"
#include "config/readers.hpp"
#include "port/pi_header.hpp"
#include "samples.hpp"
#include "support/files.hpp"

#include <filesystem>
#include <map>
#include <regex>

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

using test::split;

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

Names configured_pins(const PanelConfig& panel)
{
    Names cells;
    for (const LineUse& use : lines_used(panel)) {
        const unsigned gpio = std::get<unsigned>(use.pin);
        if (use.role != "backlight")
            cells.push_back(fmt::format(" `{}` GPIO{} ({}) ", use.role, gpio,
                                        port::pi_header::position_of(gpio).value()));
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
    for (const controller::Chip& chip : controller::chips()) {
        const std::string_view name = chip.name;
        for (const auto& interface : chip.interfaces) {
            const PanelConfig panel =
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
        const Value table = find_module({.text = name}, {}).table;
        const std::string chip = table.find("controller")->word();
        const std::string interface(controller::find_chip(chip)->interfaces.front().name);
        PanelConfig panel = unwired_panel(name, interface);
        EXPECT_EQ(panel.module, name);

        Names keys = profile_keys();
        keys.insert(keys.end(), option_keys.begin(), option_keys.end());
        EXPECT_NO_THROW(table.allow_only(keys));
        EXPECT_NO_THROW(read_options(table, panel));
    }
}

TEST(Shipped, EachChipsNameStandsForOneOfItsModules)
{
    for (const controller::Chip& chip : controller::chips()) {
        const ModuleFile module = find_module({.text = std::string(chip.name)}, {});
        EXPECT_EQ(module.table.find("controller")->word(), chip.name);
    }
}

TEST(Shipped, TheCommonSt7565BoardsGetTheirVoltage)
{
    const PanelConfig panel = load(source_dir / "config/examples/st7565-spi4.toml").at(0);
    const auto volts_at = [&](int percent) {
        return panel.profile.chip->voltage(panel.profile,
                                           contrast_register(panel.profile, percent));
    };
    EXPECT_LE(volts_at(0), 8.5);
    EXPECT_GE(volts_at(100), 10.4);
    EXPECT_NEAR(volts_at(panel.contrast), 10.2, 0.2);
    EXPECT_EQ(unwired_panel("st7565r", "spi4").profile.max_voltage, 9.0);
}

TEST(Shipped, EachDocumentedPositionHasWhatThePageSays)
{
    const std::regex contact(R"((GPIO(\d+)|GND|3\.3 V|5 V) \((\d+)\))");
    int count = 0;
    for (const Path& page : files_in("docs/modules")) {
        const std::string text = test::slurp(page);
        for (std::sregex_iterator match(text.begin(), text.end(), contact), end; match != end;
             ++match, ++count) {
            const auto position = static_cast<unsigned>(std::stoul(match->str(3)));
            const std::optional<unsigned> gpio = port::pi_header::gpio_at(position);
            EXPECT_EQ(match->str(1), gpio ? fmt::format("GPIO{}", *gpio)
                                          : std::string(port::pi_header::supply_at(position)))
                << page;
        }
    }
    EXPECT_GT(count, 0);
}

TEST(Shipped, TheSt7528sPageCanBeWiredForI2c)
{
    const std::string page = test::slurp(source_dir / "docs/modules/st7528.md");
    for (const char* row :
         {"| DB7 | SCL GPIO3 (5) |", "| DB2 | SDA GPIO2 (3) |", "| V0 | open |", "| VDD | 3.0 V |"})
        EXPECT_THAT(page, HasSubstr(row));
}

TEST(Shipped, TheProtocolHasEachControlOfTheChips)
{
    const std::string protocol = test::slurp(source_dir / "lib/protocol/org.lcdfb.Display.varlink");
    for (const std::string_view key : controller::control_keys)
        EXPECT_THAT(protocol, HasSubstr(fmt::format("  {}: ?int", key)));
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
    const std::string guides = test::slurp(source_dir / "docs/configuration.md") +
                               test::slurp(source_dir / "docs/keys.md");
    for (const std::string& part : split(guides, '`')) {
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
    Names words;
    for (const controller::Chip& chip : controller::chips()) {
        for (const controller::Key& key : chip.keys)
            words.insert(words.end(), key.words.begin(), key.words.end());
    }
    for (const Names& names :
         {wiring_keys, option_keys, profile_keys(), backlight_keys, backpack_keys,
          names_of(pin_roles), names_of(pin_labels), names_of(backpacks), names_of(exit_policies),
          names_of(dithers), words, pixel::format_names()}) {
        for (const std::string& name : names)
            EXPECT_THAT(manual, HasSubstr("*" + name + "*"));
    }
    for (const std::string& module : module_names({}))
        EXPECT_THAT(manual, HasSubstr(module));
}

} // namespace
} // namespace lcdfb::config
