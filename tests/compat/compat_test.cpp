// Holds this build to every release that has a folder here. See README.md.
#include "support/daemon.hpp"

#include <fmt/format.h>
#include <gmock/gmock.h>
#include <nlohmann/json.hpp>

#include <filesystem>
#include <map>

namespace lcdfb::test {
namespace {

namespace fs = std::filesystem;
using Json = nlohmann::json;

constexpr const char* compat_dir = LCDFB_SOURCE_DIR "/tests/compat";

Arguments filled_parts(const std::string& text, char separator)
{
    Arguments parts = split(text, separator);
    std::erase(parts, "");
    return parts;
}

/// The releases whose folder has that file or folder.
Arguments releases_with(const char* part)
{
    Arguments names;
    for (const auto& entry : fs::directory_iterator(compat_dir)) {
        if (fs::exists(entry.path() / part))
            names.push_back(entry.path().filename());
    }
    return names;
}

/// The output of a command that has to succeed.
std::string output_of(const Outcome& outcome)
{
    EXPECT_EQ(outcome.status, 0) << outcome.err;
    return outcome.out;
}

/// Every field of `released` is in `today`, with its type. A whole number stays whole.
void expect_fields(const Json& today, const Json& released)
{
    const Json fields = today.flatten();
    const Json released_fields = released.flatten();
    for (const auto& [path, value] : released_fields.items()) {
        if (value.is_null()) // An empty object, which may gain fields.
            continue;
        const Json now = fields.value(path, Json());
        const bool kept = value.is_number_float()     ? now.is_number()
                          : value.is_number_integer() ? now.is_number_integer()
                                                      : now.type() == value.type();
        EXPECT_TRUE(kept) << path << " was " << value << ", and is " << now;
    }
}

/// The output of `lcdfbd --check` by "[panel.NAME] KEY". Each key of an inline table has an entry
/// of its own, so that the table may gain keys.
std::map<std::string, std::string> settings_in(const std::string& printed)
{
    std::map<std::string, std::string> settings;
    std::string section;
    for (const std::string& line : filled_parts(printed, '\n')) {
        if (line.starts_with('['))
            section = line;
        const std::size_t equals = line.find(" = ");
        if (equals == std::string::npos)
            continue;
        const std::string key = fmt::format("{} {}", section, line.substr(0, equals));
        const std::string value = line.substr(equals + 3);
        if (!value.starts_with('{')) {
            settings[key] = value;
            continue;
        }
        std::string inner;
        for (const std::string& part : filled_parts(value.substr(1, value.size() - 3), ',')) {
            // A part with no key is the next element of a list.
            const std::size_t at = part.find(" = ");
            if (at != std::string::npos)
                inner = fmt::format("{}.{}", key, part.substr(1, at - 1));
            settings[inner] += at == std::string::npos ? "," + part : part.substr(at + 3);
        }
    }
    return settings;
}

/// Where the glass differs from the pictures in a folder, named PANEL.pgm.xz or PANEL.txt.
/// `command` is that of lcdfbctl which prints the glass.
std::string differences(const std::string& folder, const Arguments& command,
                        const Arguments& environment = {})
{
    std::string found = fs::is_empty(folder) ? folder + " is empty" : "";
    for (const auto& entry : fs::directory_iterator(folder)) {
        const Arguments name = filled_parts(entry.path().filename(), '.');
        Arguments words{program("lcdfbctl"), "-p", name.at(0)};
        words.insert(words.end(), command.begin(), command.end());
        words.insert(words.end(), {"--format", name.at(1)});
        const std::string shown = output_of(run(words, environment));
        const std::string expected = slurp(entry.path());
        const std::string how =
            name[1] == "pgm" ? difference(parse_pgms(shown).at(0), parse_pgms(expected).at(0))
                             : (shown == expected ? "" : "shows\n" + shown);
        if (!how.empty())
            found += fmt::format("{}: {}\n", entry.path().string(), how);
    }
    return found;
}

class Release : public testing::TestWithParam<std::string> {
protected:
    static std::string path(std::string_view name)
    {
        return fmt::format("{}/{}/{}", compat_dir, GetParam(), name);
    }
    static std::string file(std::string_view name) { return slurp(path(name)); }

    /// The glass is compared with the folders `stem`-drawn and `stem`-left.
    static void expect_steps(const std::string& stem, const Arguments& command,
                             Arguments environment)
    {
        Daemon daemon(file("panels.toml"));
        const auto glass_against = [&](const char* stage) {
            return differences(path(fmt::format("{}-{}", stem, stage)), {"screenshot", "-"},
                               daemon.environment());
        };
        environment.push_back(daemon.environment().at(0));
        Process client(command, environment);
        const auto reaches = [&](const char* step) {
            eventually([&] { return !client.running() || client.out().ends_with(step); });
            return client.out().ends_with(step);
        };

        ASSERT_TRUE(reaches("drawn\n")) << client.err();
        EXPECT_EQ(glass_against("drawn"), "");

        daemon.stop();
        daemon.start();
        client.write("\n");
        ASSERT_TRUE(reaches("reconnected\n")) << client.err();
        EXPECT_EQ(glass_against("drawn"), "") << "after the restart";

        client.write("\n");
        output_of(client.wait());
        EXPECT_TRUE(eventually([&] { return glass_against("left").empty(); }))
            << glass_against("left");
    }

    /// `build` is "released" for the release's headers and symbol versions, "rebuilt" for today's.
    static void expect_program_works(const std::string& language, const std::string& build)
    {
        expect_steps("library/" + language,
                     {fmt::format(COMPAT_BINARY_DIR "/{}/{}-{}", GetParam(), language, build)},
                     {"LD_LIBRARY_PATH=" COMPAT_LIBRARY_DIR});
    }

    static void expect_replies(const Daemon& daemon, const std::string& name)
    {
        const Arguments command{"python3", fmt::format("{}/call.py", compat_dir),
                                path(name + ".calls")};
        const Arguments replies = filled_parts(output_of(run(command, daemon.environment())), '\n');
        const Arguments released = filled_parts(file(name + ".replies"), '\n');
        ASSERT_EQ(replies.size(), released.size());
        for (std::size_t i = 0; i < replies.size(); ++i) {
            SCOPED_TRACE(fmt::format("{}.replies:{}", name, i + 1));
            const Json now = Json::parse(replies[i]);
            const Json then = Json::parse(released[i]);
            EXPECT_EQ(now.value("error", ""), then.value("error", "")) << now;
            expect_fields(now, then);
        }
    }

    /// `configuration` resolves to all that the release printed in `check`.
    static void expect_settings(const fs::path& configuration, const fs::path& check)
    {
        SCOPED_TRACE(configuration.string());
        auto today =
            settings_in(output_of(run({program("lcdfbd"), "--check", "--config", configuration})));
        const auto released = settings_in(slurp(check));
        EXPECT_FALSE(released.empty());
        for (const auto& [key, value] : released) {
            // The one default that has changed on purpose. In `check` the 0 is written out.
            if (configuration != check && key.ends_with(" max_fps") && value == "0" &&
                today[key] == "60")
                continue;
            EXPECT_EQ(today[key], value) << key;
        }
    }
};

TEST_P(Release, ItsCProgramRuns)
{
    expect_program_works("c", "released");
}

TEST_P(Release, ItsCppProgramRuns)
{
    expect_program_works("cpp", "released");
}

TEST_P(Release, ItsProgramsRunWhenRebuilt)
{
    expect_program_works("c", "rebuilt");
    expect_program_works("cpp", "rebuilt");
}

TEST_P(Release, ItsSavedSettingsAreRestored)
{
    Daemon daemon(file("panels.toml"));
    daemon.stop();
    daemon.folder().write("state/state.jsonl", file("state/state.jsonl"));
    daemon.start();

    const Json today = Json::parse(output_of(daemon.ctl({"status", "--json"}))).flatten();
    const Json released = Json::parse(file("state/status.json")).flatten();
    for (const auto& [field, value] : released.items()) {
        if (field.find("/controls/") != std::string::npos) {
            EXPECT_EQ(today.value(field, Json()), value) << field;
        }
    }
}

TEST_P(Release, ItsTraceReplays)
{
    EXPECT_EQ(
        differences(path("trace/glass"), {"replay", path("trace/panels.trace.xz"), "-o", "-"}), "");
}

TEST_P(Release, ItsConfigurationsMeanTheSame)
{
    int checked = 0;
    for (const auto& entry : fs::directory_iterator(path("config"))) {
        if (entry.path().extension() != ".toml")
            continue;
        const fs::path check = fs::path(entry.path()).replace_extension(".check");
        expect_settings(entry.path(), check);
        expect_settings(check, check);
        ++checked;
    }
    EXPECT_GT(checked, 0);
}

TEST_P(Release, ItsCommandsAndFlagsExist)
{
    for (const std::string& line : filled_parts(file("commands/flags.txt"), '\n')) {
        const Arguments halves = filled_parts(line, ':');
        Arguments command = filled_parts(halves.at(0), ' ');
        command[0] = program(command[0]);
        command.emplace_back("--help");
        const std::string help = output_of(run(command));
        EXPECT_THAT(help, testing::HasSubstr(halves[0] + " ["));
        for (const std::string& flag : filled_parts(halves.at(1), ' '))
            EXPECT_THAT(help,
                        testing::ContainsRegex(fmt::format("\n +(-[-a-z]+, ?)*{}[ ,]", flag)));
    }
}

TEST_P(Release, ItsScriptRuns)
{
    const Daemon daemon(file("panels.toml"));
    const TempDir folder;
    output_of(run({"bash", "-c", R"(cd "$1" && PATH=$2:$PATH exec bash "$3")", "-", folder.path(),
                   program_folder(), path("commands/script.sh")},
                  daemon.environment()));
}

TEST_P(Release, ItsJsonFieldsAndSocketMethodsAreKept)
{
    const Daemon daemon(file("panels.toml"));
    for (const char* command : {"list", "status", "stats"}) {
        SCOPED_TRACE(command);
        expect_fields(Json::parse(output_of(daemon.ctl({command, "--json"}))),
                      Json::parse(file(fmt::format("commands/{}.json", command))));
    }
    expect_replies(daemon, "socket/panels");
}

TEST_P(Release, AFailedPanelIsReportedAsItWas)
{
    const Daemon daemon(file("absent.toml"), {});
    expect_replies(daemon, "socket/absent");
    expect_fields(Json::parse(daemon.ctl({"status", "--json"}).out),
                  Json::parse(file("commands/status-absent.json")));
}

class ReleaseWithPython : public Release {};

TEST_P(ReleaseWithPython, ItsProgramsRun)
{
    int checked = 0;
    for (const auto& entry : fs::directory_iterator(path("python"))) {
        if (entry.path().extension() != ".py")
            continue;
        SCOPED_TRACE(entry.path().string());
        expect_steps("python/" + entry.path().stem().string(), {COMPAT_PYTHON, entry.path()},
                     filled_parts(COMPAT_PYTHON_ENVIRONMENT, '|'));
        ++checked;
    }
    EXPECT_GT(checked, 0);
}

class ReleaseWithSplashes : public Release {};

TEST_P(ReleaseWithSplashes, ItsStoredPicturesShowAtBootAndAtShutdown)
{
    const TempDir folder;
    Daemon daemon(file("panels.toml"), {"--simulate", "--trace", folder / "trace"});
    daemon.stop();
    fs::remove_all(daemon.runtime_dir());
    for (const auto& entry : fs::directory_iterator(path("splash/stored")))
        daemon.folder().write("state/" + entry.path().stem().string(), slurp(entry.path()));

    daemon.start();
    const auto at_boot = [&] {
        return differences(path("splash/start"), {"screenshot", "-"}, daemon.environment());
    };
    EXPECT_TRUE(eventually([&] { return at_boot().empty(); })) << at_boot();

    output_of(daemon.stop());
    EXPECT_EQ(differences(path("splash/stop"), {"replay", folder / "trace", "-o", "-"}), "");
}

INSTANTIATE_TEST_SUITE_P(Every, Release, testing::ValuesIn(releases_with("panels.toml")));
INSTANTIATE_TEST_SUITE_P(Every, ReleaseWithPython, testing::ValuesIn(releases_with("python")));
INSTANTIATE_TEST_SUITE_P(Every, ReleaseWithSplashes, testing::ValuesIn(releases_with("splash")));

} // namespace
} // namespace lcdfb::test
