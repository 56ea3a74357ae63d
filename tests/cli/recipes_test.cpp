// Runs the code in docs/recipes.md as it stands there.

#include "rig.hpp"

#include "../client/private_dev.hpp"

#include <fmt/core.h>

#include <csignal>
#include <filesystem>
#include <fstream>
#include <map>
#include <sstream>

namespace lcdfb::test {
namespace {

/// The code blocks under each heading.
std::map<std::string, std::vector<std::string>> read_recipes()
{
    std::map<std::string, std::vector<std::string>> recipes;
    std::istringstream page(slurp(LCDFB_SOURCE_DIR "/docs/recipes.md"));
    std::string heading;
    bool in_block = false;
    for (std::string line; std::getline(page, line);) {
        if (line.starts_with("```")) {
            in_block = !in_block;
            if (in_block)
                recipes[heading].emplace_back();
        } else if (in_block) {
            recipes[heading].back() += line + '\n';
        } else if (line.starts_with("## ")) {
            heading = line.substr(3);
        }
    }
    return recipes;
}

std::string replace_all(std::string text, std::string_view from, std::string_view to)
{
    for (std::size_t at = 0; (at = text.find(from, at)) != text.npos; at += to.size())
        text.replace(at, from.size(), to);
    return text;
}

class Recipes : public testing::Test {
protected:
    void TearDown() override { stop(); }

    void stop()
    {
        if (script_) {
            script_->signal(SIGTERM);
            script_->wait();
        }
        script_.reset();
    }

    static std::string block(const std::string& heading, std::size_t index = 0)
    {
        return read_recipes().at(heading).at(index);
    }

    static std::string command_of_unit(const std::string& heading)
    {
        const std::string unit = replace_all(block(heading), "\\\n", " ");
        const std::string_view key = "ExecStart=";
        const std::size_t begin = unit.find(key) + key.size();
        return replace_all(unit.substr(begin, unit.find('\n', begin) - begin), "$$", "$");
    }

    void stand_in(const std::string& name, const std::string& script) const
    {
        std::filesystem::permissions(home.write("bin/" + name, "#!/bin/sh\n" + script),
                                     std::filesystem::perms::owner_all);
    }

    /// As bare as the environment of a service. `timeout` passes a signal on to all of the script.
    Arguments shell(const std::string& script) const
    {
        const std::string programs = std::filesystem::path(program("lcdfbctl")).parent_path();
        return {"timeout",
                "300",
                "env",
                "--ignore-environment",
                "--chdir",
                home.path(),
                fmt::format("PATH={}:{}:/usr/bin:/bin", home / "bin", programs),
                daemon.environment().front(),
                "sh",
                "-ec",
                script};
    }

    void complete(const std::string& script) const
    {
        const Outcome outcome = run(shell(script));
        EXPECT_EQ(outcome.status, 0);
        EXPECT_EQ(outcome.err, "");
    }

    void start(const std::string& script) { script_.emplace(shell(script)); }

    void restart_with(const std::string& configuration)
    {
        daemon.stop();
        daemon.folder().write("lcdfb.toml", configuration);
        daemon.start();
    }

    bool comes_to_match(const std::string& pattern) const
    {
        return eventually(
            [&] { return testing::Value(rows_in_brief(daemon), testing::MatchesRegex(pattern)); });
    }

    TempDir home;
    Daemon daemon{"[panel.front]\nmodule = 'hd44780-20x4'\ninterface = 'pcf8574'\n"
                  "device = '/dev/i2c-1'\naddress = 0x27\n",
                  {"--simulate", "--trace", home / "trace"}};

private:
    std::optional<Process> script_;
};

TEST(RecipesPage, HasNoBlockWithoutATest)
{
    std::size_t blocks = 0;
    for (const auto& recipe : read_recipes())
        blocks += recipe.second.size();
    EXPECT_EQ(blocks, 14U);
}

TEST_F(Recipes, AStatusPage)
{
    start(block("A status page"));
    const std::string page = "... ..:..:..\\|load [0-9.]+";
    ASSERT_TRUE(comes_to_match(page));
    const std::string first = rows_in_brief(daemon);
    EXPECT_TRUE(eventually([&] { return rows_in_brief(daemon) != first; }));
    EXPECT_TRUE(comes_to_match(page));
}

TEST_F(Recipes, NowPlaying)
{
    stand_in("mpc", R"(
        [ "$1" = current ] && exec cat title
        until [ -e next ]; do sleep 0.05; done
        mv next title)");
    home.write("title", "Björk - Jóga\n");
    must(daemon, {"text", "", "other"});
    start(block("Now playing"));
    EXPECT_TRUE(comes_to_match("Björk - Jóga\\|other"));
    home.write("next", "Arvo Pärt - Spiegel im Spiegel\n");
    EXPECT_TRUE(comes_to_match(".*Spiegel im *.*\\|other"));
}

TEST_F(Recipes, NowPlayingWithCoverArtAndABar)
{
    restart_with(panel_config("ssd1306"));
    stand_in("sleep", "until mv next song 2>/dev/null; do /bin/sleep 0.05; done");
    stand_in("mpc", R"sh(
        case "$*" in
        '--format %file% current') cat song ;;
        current) echo "Title $(cat song)" ;;
        'status %percenttime%') echo ' 40%' ;;
        'readpicture a b.flac') printf 'P1 2 1 0 1' ;;
        'albumart c.mp3') printf 'P1 1 2 0 1' ;;
        *) echo 'MPD error: No file exists' >&2; exit 1 ;;
        esac)sh");

    const std::array<std::pair<std::string, std::string>, 3> songs{
        {{"a b.flac", "P1 2 1 0 1"}, {"c.mp3", "P1 1 2 0 1"}, {"radio", ""}}};
    std::vector<pixel::Image> wanted;
    must(daemon, {"bar", "--area", "66,56,62x8", "40"});
    for (const auto& [song, cover] : songs) {
        must(daemon, {"text", "--area", "66,0,62x54", "Title " + song});
        if (cover.empty())
            must(daemon, {"clear", "--area", "0,0,64x64"});
        else
            must(daemon, {"show", "--area", "0,0,64x64", "-"}, cover);
        wanted.push_back(daemon.glass("ssd1306"));
    }

    home.write("song", "");
    start(block("Now playing, with cover art and a bar"));
    for (std::size_t i = 0; i < songs.size(); ++i) {
        std::filesystem::rename(home.write("written", songs[i].first), home / "next");
        EXPECT_TRUE(eventually([&] { return daemon.glass("ssd1306") == wanted[i]; })) << i;
    }
}

TEST_F(Recipes, AButtonThatRunsACommand)
{
    stand_in("mpc", R"(cat; lcdfbctl text "$1")");
    start(block("A button that runs a command"));
    // The script misses the keys that come before it listens.
    ASSERT_TRUE(eventually([&] {
        must(daemon, {"press", "play"});
        return rows_in_brief(daemon) == "toggle";
    }));
    must(daemon, {"press", "other", "play", "long-play"});
    EXPECT_TRUE(comes_to_match("next"));
}

TEST_F(Recipes, AnMqttMessageThatWakesThePanel)
{
    restart_with(panel_config("ssd1306") + "dark_hours = '00:00-24:00'\n");
    const pixel::Image dark = daemon.glass("ssd1306");
    stand_in("mosquitto_sub", "echo '--door open'");
    start(block("An MQTT message that wakes the panel"));
    EXPECT_TRUE(eventually([&] { return daemon.glass("ssd1306") != dark; }));
    stop();
    EXPECT_TRUE(eventually(
        [&] { return must(daemon, {"status"}).find("dark_hours") != std::string::npos; }));
}

TEST_F(Recipes, ARowForEachScript)
{
    start(block("A row for each script"));
    EXPECT_TRUE(comes_to_match("..:..:..\\|disk [0-9.]+.? free"));
}

TEST_F(Recipes, AProgressBar)
{
    complete(block("A progress bar"));
    EXPECT_EQ(rows_in_brief(daemon), "Backup 40%|████████");

    home.write("disk.img", std::string(5000, 'x'));
    complete(block("A progress bar", 1));
    EXPECT_THAT(rows_in_brief(daemon), testing::HasSubstr("|5000 bytes"));
}

TEST_F(Recipes, TheConsole)
{
    if (run(with_private_dev({"true"})).status != 0)
        GTEST_SKIP() << "needs a mount namespace, to stay away from the real console";

    // The format of /dev/vcsa1: rows, columns and the cursor, then a character and its colours.
    const auto show = [&](std::string text) {
        std::string screen{4, 20, 0, 1};
        text.resize(80, ' ');
        for (const char character : text)
            screen += {character, 0x07};
        std::fstream(home / "vcsa1", std::ios::in | std::ios::out) << screen;
    };
    home.write("vcsa1", "");
    show("pi login:");
    // script(1) keeps a pseudo-terminal open, and it is the first in this /dev.
    home.write("unit",
               "ln -s pts/0 /dev/tty1; ln -s \"$PWD/vcsa1\" /dev\n"
               "(until [ -e shown ]; do sleep 0.05; done; stty -F /dev/tty1 size >size) &\n" +
                   command_of_unit("The console, for a board with a keyboard") + " </dev/null");
    Process service(with_private_dev(shell("exec script -qec 'sh -e unit' /dev/null")));
    EXPECT_TRUE(comes_to_match("pi login:"));
    show("pi login: root");
    EXPECT_TRUE(comes_to_match("pi login: root"));
    home.write("size", "");
    home.write("shown", "");
    EXPECT_TRUE(eventually([&] { return slurp(home / "size") == "4 20\n"; }));
    service.signal(SIGTERM);
    service.wait();
    EXPECT_TRUE(comes_to_match(""));
}

TEST_F(Recipes, AShutdownMessage)
{
    complete(block("A shutdown message"));
    EXPECT_EQ(rows_in_brief(daemon), "");
    daemon.stop();
    EXPECT_THAT(must(daemon, {"replay", "--format", "txt", "-o", "-", home / "trace"}),
                testing::StartsWith("   Shutting down    \n  Wait for the LED"));
}

TEST_F(Recipes, ContrastThatFollowsTheTemperature)
{
    restart_with(panel_config("st7529"));
    must(daemon, {"contrast", "44"});
    const std::string saved = daemon.state_dir() + "/state.jsonl";
    ASSERT_TRUE(eventually([&] { return std::filesystem::exists(saved); }));
    const std::string state = slurp(saved);

    stand_in("cat", R"(
        case $1 in /sys/bus/w1/*) exec /bin/cat temperature; esac
        exit 1)");
    stand_in("sleep", "until mv next temperature 2>/dev/null; do /bin/sleep 0.05; done");
    const auto comes_to = [&](const char* percent) {
        return eventually([&] { return must(daemon, {"contrast"}) == percent; });
    };
    start(block("Contrast that follows the temperature"));
    for (const auto& [millidegrees, percent] : {std::pair{"5000", "70\n"},
                                                {"40500\n9000\n", "35\n"},
                                                {"-40000", "100\n"},
                                                {"85000", "0\n"}}) {
        std::filesystem::rename(home.write("written", millidegrees), home / "next");
        EXPECT_TRUE(comes_to(percent)) << millidegrees;
    }
    stop();
    EXPECT_TRUE(comes_to("44\n"));
    EXPECT_EQ(slurp(saved), state);
}

TEST_F(Recipes, FromCron)
{
    const std::string line = block("From cron");
    const std::string_view when_and_who = "* * * * * root ";
    ASSERT_TRUE(line.starts_with(when_and_who));
    // Cron ends the command at a percent sign that has no backslash.
    ASSERT_EQ(replace_all(line, "\\%", "").find('%'), line.npos);
    complete(replace_all(line.substr(when_and_who.size()), "\\%", "%"));
    EXPECT_THAT(rows_in_brief(daemon), testing::MatchesRegex("[A-Z][a-z][a-z] [0-9:]{5}"));
}

TEST_F(Recipes, FromAContainer)
{
    stand_in("getent", "echo lcdfb:x:987:");
    // It runs the command, with the test's folder where the volume would be.
    stand_in("docker", R"sh(
        [ "$1 $2 $3 $4 $5 $6" = 'run --rm --volume /run/lcdfb:/run/lcdfb --group-add 987' ] || exit
        shift 7
        for word; do
            shift
            set -- "$@" "$(echo "$word" | sed "s|/run/lcdfb|$LCDFB_RUNTIME_DIR|")"
        done
        exec "$@")sh");
    complete(block("From a container"));
    EXPECT_TRUE(comes_to_match("Hello"));
    complete(block("From a container", 1));
    EXPECT_EQ(rows_in_brief(daemon), "Hello|from a container");
}

} // namespace
} // namespace lcdfb::test
