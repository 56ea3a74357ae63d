// How lcdfbctl hands a command to a helper program.
#include "rig.hpp"

#include <fmt/format.h>

#include <csignal>
#include <filesystem>

namespace lcdfb::test {
namespace {

namespace fs = std::filesystem;

class HelperPrograms : public testing::Test {
protected:
    /// Starts `lcdfbctl play`, and returns the file that its process ends up executing.
    fs::path start_player()
    {
        player_.emplace(Arguments{program("lcdfbctl"), "play", "-"}, daemon_.environment());
        player_->write(to_pgm(noise_on_levels(128, 64, 2, 1)));
        EXPECT_TRUE(eventually([&] { return !player_->running() || has_surface(); }));
        return fs::read_symlink(fmt::format("/proc/{}/exe", player_->pid()));
    }

    bool has_surface() const
    {
        return must(daemon_, {"status", "--json"}).find(R"("surfaces": 1)") != std::string::npos;
    }

    /// Copies lcdfbctl and its helpers to a new place, and returns the helpers' folder there.
    fs::path move_tree()
    {
        const fs::path helpers = start_player().parent_path();
        player_->wait();
        fs::create_directories(moved_.parent_path());
        fs::copy_file(program("lcdfbctl"), moved_);
        fs::path copy =
            (moved_.parent_path() / fs::relative(helpers, program_folder())).lexically_normal();
        fs::create_directories(copy);
        fs::copy(helpers, copy);
        return copy;
    }

    Outcome run_as(const fs::path& lcdfbctl, Arguments words) const
    {
        words.insert(words.begin(), lcdfbctl);
        return run(words, daemon_.environment());
    }

    const Daemon daemon_{panel_config("st7565r")};
    const TempDir folder_;
    const fs::path moved_ = folder_ / "a new place/bin/lcdfbctl";
    std::optional<Process> player_;
};

TEST_F(HelperPrograms, TakeOverTheProcessAndItsName)
{
    EXPECT_EQ(start_player().filename(), "lcdfbctl-pictures");
    EXPECT_EQ(slurp(fmt::format("/proc/{}/comm", player_->pid())), "lcdfbctl\n");
    player_->signal(SIGTERM);
    EXPECT_EQ(player_->wait().status, 128 + SIGTERM);
}

TEST_F(HelperPrograms, AreFoundInAMovedTreeThroughALink)
{
    move_tree();
    const std::string link = folder_ / "lcd";
    fs::create_symlink(moved_, link);

    EXPECT_EQ(run_as(link, {"-p", "st7565r", "screenshot", folder_ / "a.png"}).status, 0);
    EXPECT_EQ(run_as(link, {"run", "--", "cat", "/sys/class/graphics/fb0/name"}).out, "lcdfb\n");
    for (const char* command : {"list", "show", "run", "doctor"}) {
        const Outcome outcome = run_as(link, {command, "--nonsense"});
        EXPECT_EQ(outcome.status, 2);
        EXPECT_THAT(outcome.err, testing::StartsWith("lcd: "));
    }
}

TEST_F(HelperPrograms, AreNamedWhenMissingOrBroken)
{
    const fs::path helpers = move_tree();
    fs::remove(helpers / "liblcdfb-preload.so");
    expect_refusal(run_as(moved_, {"run", "true"}), 1, "liblcdfb-preload.so; install lcdfb again");

    fs::rename(helpers / "lcdfbctl-run", helpers / "lcdfbctl-pictures");
    expect_refusal(run_as(moved_, {"show", "a.png"}), 1, "has no command show");

    fs::permissions(helpers / "lcdfbctl-wiring", fs::perms::owner_read);
    expect_refusal(run_as(moved_, {"doctor"}), 1, "lcdfbctl-wiring: Permission denied");

    fs::remove(helpers / "lcdfbctl-wiring");
    expect_refusal(run_as(moved_, {"doctor"}), 1, "lcdfbctl-wiring; install lcdfb again");
}

TEST_F(HelperPrograms, ThatAreLeftOutSayHowToGetThem)
{
    fs::remove(move_tree() / "lcdfbctl-run");
    expect_refusal(run_as(moved_, {"run", "true"}), 1,
                   "lcdfbctl-run; install the full package, or build with -DLCDFB_WITH_RUN=ON");

    const std::string help = run_as(moved_, {"--help"}).out;
    EXPECT_THAT(help, testing::HasSubstr("over I2C (left out)"));
    EXPECT_EQ(help.find("(left out)"), help.rfind("(left out)"));
}

TEST_F(HelperPrograms, AreNotNeededForTheHelpOrForOtherCommands)
{
    fs::remove_all(move_tree());
    EXPECT_THAT(run_as(moved_, {"--help"}).out, testing::ContainsRegex("show +Show a picture"));
    EXPECT_EQ(run_as(moved_, {"contrast"}).out, "50\n");
}

} // namespace
} // namespace lcdfb::test
