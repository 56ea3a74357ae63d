// Whatever the programs' --help offers must be in their manuals and in the completion.

#include "controller/chips.hpp"
#include "support/files.hpp"
#include "support/process.hpp"

#include <gmock/gmock.h>

namespace lcdfb::test {
namespace {

using testing::Contains;
using testing::ElementsAre;
using testing::HasSubstr;
using testing::UnorderedElementsAreArray;
using Words = std::vector<std::string>;

/// The first word of each entry in a help text: "list", or "-p,--panel".
Words entries(const std::string& name, const std::string& command, std::string_view heading)
{
    const Outcome help = run(command.empty() ? Arguments{program(name), "--help"}
                                             : Arguments{program(name), command, "--help"});
    EXPECT_EQ(help.status, 0) << help.err;
    Words words;
    for (const std::string& line : split(help.out.substr(help.out.find(heading)), '\n')) {
        if (line.empty())
            break;
        if (line.find_first_not_of(' ') == 2)
            words.push_back(line.substr(2, line.find(' ', 2) - 2));
    }
    EXPECT_FALSE(words.empty()) << help.out;
    return words;
}

Words commands()
{
    return entries("lcdfbctl", "", "Commands:");
}

Words flags(const std::string& name, const std::string& command = "")
{
    Words all;
    for (const std::string& entry : entries(name, command, "Options:")) {
        for (const std::string& flag : split(entry, ','))
            all.push_back(flag);
    }
    return all;
}

Words long_flags(const std::string& name, const std::string& command = "")
{
    Words all = flags(name, command);
    std::erase_if(all, [](const std::string& flag) { return !flag.starts_with("--"); });
    return all;
}

/// What Bash offers for the last word of a command line.
Words completions(const Words& line)
{
    Arguments command{"bash", "-c", R"(
        source "$0"
        COMP_WORDS=("$@") COMP_CWORD=$(($# - 1))
        "_$1" "$1"
        printf '%s\n' "${COMPREPLY[@]}")",
                      COMPLETION};
    command.insert(command.end(), line.begin(), line.end());
    return split(run(command).out, '\n');
}

TEST(Manual, HasEachCommandWithItsFlags)
{
    const std::string manual = slurp(LCDFB_SOURCE_DIR "/man/lcdfbctl.1.scd");
    const Words common = flags("lcdfbctl");
    for (const std::string& flag : common)
        EXPECT_THAT(manual, HasSubstr("*" + flag + "*"));

    for (const std::string& command : commands()) {
        std::string synopses;
        for (const std::string& line : split(manual, '\n')) {
            if (line.starts_with("*" + command + "*"))
                synopses += line;
        }
        EXPECT_FALSE(synopses.empty()) << command;
        for (const std::string& flag : flags("lcdfbctl", command)) {
            if (std::find(common.begin(), common.end(), flag) == common.end()) {
                EXPECT_THAT(synopses, HasSubstr("*" + flag + "*")) << command;
            }
        }
    }
}

TEST(Manual, HasEachFlagOfTheServices)
{
    for (const std::string name : {"lcdfbd", "lcdfb-lcdproc", "lcdfb-fbdev", "lcdfb-status"}) {
        const std::string manual = slurp(LCDFB_SOURCE_DIR "/man/" + name + ".8.scd");
        for (const std::string& flag : flags(name))
            EXPECT_THAT(manual, HasSubstr("*" + flag + "*")) << name;
    }
}

TEST(Completion, OffersExactlyTheCommandsAndFlags)
{
    EXPECT_THAT(completions({"lcdfbctl", ""}), UnorderedElementsAreArray(commands()));
    EXPECT_THAT(completions({"lcdfbctl", "--"}), UnorderedElementsAreArray(long_flags("lcdfbctl")));
    EXPECT_THAT(completions({"lcdfbd", "--"}), UnorderedElementsAreArray(long_flags("lcdfbd")));
    for (const std::string& command : commands())
        EXPECT_THAT(completions({"lcdfbctl", command, "--"}),
                    UnorderedElementsAreArray(long_flags("lcdfbctl", command)))
            << command;
}

TEST(Completion, OffersEveryChipAndInterface)
{
    const Words modules = completions({"lcdfbctl", "replay", "--module", ""});
    const Words interfaces = completions({"lcdfbctl", "replay", "--interface", ""});
    for (const controller::Chip& chip : controller::chips()) {
        EXPECT_THAT(modules, Contains(chip.name));
        for (const controller::ChipInterface& interface : chip.interfaces)
            EXPECT_THAT(interfaces, Contains(interface.name));
    }
}

TEST(Completion, KnowsValuesAndSkipsThePanel)
{
    EXPECT_THAT(completions({"lcdfbctl", "-p", "text", "sh"}), ElementsAre("show"));
    EXPECT_THAT(completions({"lcdfbctl", "show", "--fit", "st"}), ElementsAre("stretch"));
    EXPECT_THAT(completions({"lcdfbctl", "power", ""}), Contains("off"));
    EXPECT_THAT(completions({"lcdfbctl", "splash", ""}), ElementsAre("start", "stop"));
}

} // namespace
} // namespace lcdfb::test
