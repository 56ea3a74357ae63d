#include "on_terminal.hpp"

#include <filesystem>

namespace lcdfb::test {
namespace {

using testing::HasSubstr;

TEST(Setup, AsksOnATerminalAndLeavesTheServiceAloneWithAFile)
{
    const Daemon daemon(panel_config("st7565r"));
    const std::string before = slurp(daemon.config_path());
    const std::string reloaded = daemon.folder() / "reloaded";
    std::filesystem::permissions(
        daemon.folder().write("bin/systemctl", fmt::format("#!/bin/sh\n: >'{}'\n", reloaded)),
        std::filesystem::perms::owner_all);
    const auto start = [&](std::string_view flags) {
        return OnTerminal(
            daemon, "setup",
            fmt::format(R"({} --config "{}" <>"$2" >&0 2>&0)", flags, daemon.config_path()),
            {"PATH=" + daemon.folder() / "bin:/usr/bin:/bin"});
    };

    for (const auto& [keys, parting] :
         {std::pair("n\n", "Nothing was changed"), std::pair("\x04", "the input ended")}) {
        OnTerminal declined = start("--module ks0073");
        EXPECT_TRUE(declined.shows("How is it connected?"));
        declined.type("serial\n");
        EXPECT_TRUE(declined.shows("[Y/n]"));
        declined.type(keys);
        EXPECT_TRUE(declined.shows(parting));
        EXPECT_EQ(declined.process().wait().status, 1);
        EXPECT_EQ(slurp(daemon.config_path()), before);
    }

    OnTerminal setup = start("-p Front");
    EXPECT_TRUE(setup.shows("hd44780-20x4"));
    setup.type("999\nks0073\n");
    EXPECT_TRUE(setup.shows("'999' is not in the list"));
    EXPECT_TRUE(setup.shows("How is it connected?"));
    setup.type("serial\n");
    EXPECT_TRUE(setup.shows("pin 19"));
    setup.type("\n");
    EXPECT_EQ(setup.process().wait().status, 0) << setup.output();
    EXPECT_THAT(slurp(daemon.config_path()),
                testing::AllOf(testing::StartsWith(before), HasSubstr("[panel.front]")));
    EXPECT_THAT(must(daemon, {"list"}), testing::Not(HasSubstr("front")));

    OnTerminal silent = start("--module st7920 --interface serial");
    EXPECT_TRUE(silent.shows("Added panel 'st7920'"));
    EXPECT_EQ(silent.process().wait().status, 0);
    EXPECT_FALSE(std::filesystem::exists(reloaded));
}

TEST(Setup, AnswersThatEndBeforeTheOffersLeaveAnOledAsItIs)
{
    const Daemon daemon(panel_config("st7565r"));
    const std::string path = daemon.folder() / "new.toml";
    OnTerminal setup(daemon, "setup",
                     fmt::format(R"(--module ssd1306 --config "{}" <>"$2" >&0 2>&0)", path));
    setup.type("spi4\ny\n\x04");
    EXPECT_TRUE(setup.shows("Set pixel_shift to 60? [y/N]"));
    EXPECT_EQ(setup.process().wait().status, 0);
    EXPECT_THAT(slurp(path), testing::AllOf(HasSubstr("[panel.ssd1306]"),
                                            testing::Not(testing::ContainsRegex("dark|shift"))));
}

TEST(Setup, WithoutATerminalItNeedsBothFlagsAndNamesTheLineForConfigTxt)
{
    const TempDir folder;
    Arguments command{program("lcdfbctl"), "setup", "--config", folder / "new.toml"};
    EXPECT_EQ(run(command).status, 2);
    command.insert(command.end(), {"--module", "st7565r"});
    EXPECT_THAT(run(command).err, HasSubstr("give --interface"));
    command.insert(command.end(), {"--interface", "spi4"});
    const Outcome added = run(command);
    EXPECT_EQ(added.status, 0) << added.err;
    EXPECT_EQ(added.out.find("dtparam=spi=on") != std::string::npos,
              ::access("/dev/spidev0.0", F_OK) != 0);
}

} // namespace
} // namespace lcdfb::test
