#include "rig.hpp"

namespace lcdfb::test {
namespace {

using testing::AllOf;
using testing::ContainsRegex;
using testing::HasSubstr;
using testing::Not;
using testing::StartsWith;

Outcome without_daemon(Arguments arguments)
{
    const TempDir empty;
    arguments.insert(arguments.begin(), program("lcdfbctl"));
    return run(arguments, {"LCDFB_RUNTIME_DIR=" + empty.path()});
}

TEST(Usage, MistakesExitWithTwoBeforeTheDaemonIsAsked)
{
    const std::vector<std::pair<Arguments, std::string_view>> mistakes{
        {{}, "no command"},
        {{"shwo", "a.png"}, "did you mean 'show'"},
        {{"show"}, "FILE is required"},
        {{"show", "a", "b"}, "does not take 'b'"},
        {{"show", "--fit", "covr", "a"}, "did you mean 'cover'"},
        {{"list", "--jsn"}, "does not take '--jsn'"},
        {{"contrast", "101"}, "0 to 100"},
        {{"contrast", "+-5"}, "0 to 100"},
        {{"backlight", ""}, "0 to 100"},
        {{"power", "\x1b[2J"}, "\\x1b"},
        {{"text", "--for", "nan", "a"}, "--for cannot be 'nan'"},
        {{"play", "--size", "128", "-"}, "such as 128x64"},
        {{"play", "--loop", "-"}, "name a file"},
        {{"splash", "boot"}, "start or stop"},
        {{"splash", "start", "--config", "a.toml"}, "needs a file"},
        {{"splash", "start", "a.png", "--clear"}, "takes no file"},
        {{"screenshot", "a.jpg"}, ".png"},
        {{"screenshot"}, "needs a FILE"},
        {{"screenshot", "--timeout", "1", "a.png"}, "give --expect"},
        {{"screenshot", "--expect", "a.png", "--timeout", "-1"}, "--timeout cannot be"},
        {{"screenshot", "--expect", "a.png", "--format", "pgm"}, "leave --format out"},
        {{"screenshot", "--look", "a.txt"}, "not text"},
        {{"fault", "brownout"}, "did you mean 'brown-out'"},
    };
    for (const auto& [arguments, words] : mistakes)
        expect_refusal(without_daemon(arguments), 2, words);
}

TEST(Usage, SaysHowToStartTheDaemon)
{
    expect_refusal(without_daemon({"list"}), 1, "systemctl start lcdfbd");
}

TEST(Usage, ShortCommandsLoadNoLargeLibrary)
{
    const Daemon daemon(panel_config("st7565r") + panel_config("ks0073"));
    const auto loaded_by = [&](Arguments arguments) {
        const Outcome outcome = daemon.ctl(std::move(arguments), {}, {"LD_DEBUG=files"});
        EXPECT_EQ(outcome.status, 0);
        return outcome.err;
    };
    const auto large = ContainsRegex("lib(glib|fontconfig|harfbuzz|toml|gpiod|lzma)");
    const auto freetype = HasSubstr("libfreetype");
    EXPECT_THAT(loaded_by({"-p", "st7565r", "contrast", "50"}), AllOf(Not(large), Not(freetype)));
    EXPECT_THAT(loaded_by({"-p", "ks0073", "text", "show", "é"}), AllOf(Not(large), Not(freetype)));
    EXPECT_THAT(loaded_by({"-p", "st7565r", "text", "load"}), AllOf(Not(large), freetype));
    EXPECT_THAT(loaded_by({"--help"}), AllOf(Not(large), Not(freetype)));
    EXPECT_THAT(loaded_by({"show", "--help"}), large);
}

TEST(Panels, AreChosenBeforeOrAfterTheCommand)
{
    const Daemon daemon(panel_config("st7565r") + panel_config("ks0073"));
    EXPECT_THAT(must(daemon, {"list"}), ContainsRegex("st7565r .* 128x64 .*ks0073 .* 20x4 "));
    EXPECT_THAT(must(daemon, {"-p", "ks0073", "list"}), Not(HasSubstr("st7565r")));
    EXPECT_THAT(must(daemon, {"list", "--panel=ks0073"}), Not(HasSubstr("st7565r")));
    expect_refusal(daemon.ctl({"clear"}), 2, "-p: st7565r or ks0073");
    expect_refusal(daemon.ctl({"-p", "st7565", "clear"}), 1, "st7565r");
}

TEST(Panels, DefaultToTheEnvironment)
{
    const Daemon daemon(panel_config("st7565r") + panel_config("ks0073"));
    const auto with = [&](const std::string& panel, Arguments arguments) {
        return daemon.ctl(std::move(arguments), {}, {"LCDFB_PANEL=" + panel});
    };
    EXPECT_EQ(with("ks0073", {"text", "hello"}).status, 0);
    EXPECT_THAT(with("nope", {"-p", "ks0073", "screenshot", "--format", "txt", "-"}).out,
                StartsWith("hello"));
    for (const char* command : {"status", "stats", "watch"})
        EXPECT_THAT(with("ks0073", {command}).out,
                    AllOf(HasSubstr("ks0073"), Not(HasSubstr("st7565r"))));
    EXPECT_THAT(with("nope", {"list"}).out, ContainsRegex("st7565r.*ks0073"));

    for (const char* command : {"clear", "status", "stats", "watch"})
        expect_refusal(with("nope", {command}), 1, "LCDFB_PANEL: there is no panel 'nope'");
    EXPECT_THAT(with("ks0073", {"-p", "nope", "clear"}).err, Not(HasSubstr("LCDFB_PANEL")));
    expect_refusal(with("", {"clear"}), 2, "-p: st7565r or ks0073");
}

TEST(Reports, ComeAsTablesAndAsJson)
{
    const Daemon daemon(panel_config("st7565r"));
    must(daemon, {"pattern"});
    EXPECT_THAT(must(daemon, {"status"}), ContainsRegex("st7565r +running +on +off +50% "));
    EXPECT_THAT(must(daemon, {"stats"}), ContainsRegex("WIRE BYTES.*st7565r +[1-9]"));
    EXPECT_THAT(must(daemon, {"list", "--json"}), HasSubstr(R"("width": 128)"));
    EXPECT_THAT(must(daemon, {"status", "--json"}), HasSubstr(R"("state": "running")"));
    EXPECT_THAT(must(daemon, {"stats", "--json"}), ContainsRegex(R"("wire_bytes": [1-9])"));
}

TEST(Reports, NameTheCauseOfAFailure)
{
    const TempDir folder;
    const std::string bus = folder / "missing-bus";
    const Daemon daemon("[panel.a]\nmodule = 'ks0073'\ninterface = 'pcf8574'\naddress = 0x27\n"
                        "device = '" +
                            bus + "'\n",
                        {});
    expect_refusal(daemon.ctl({"text", "hello"}), 1, bus);
    expect_refusal(daemon.ctl({"play", "-"}, to_pgm(pixel::Image(1, 1))), 1, bus);
    EXPECT_THAT(must(daemon, {"status"}), ContainsRegex("a: failed: .*missing-bus"));
}

TEST(Controls, AreSetSteppedAndRead)
{
    const Daemon daemon(panel_config("st7565r"));
    const auto after = [&](const char* control, const char* level) {
        must(daemon, {control, level});
        return must(daemon, {control});
    };
    EXPECT_EQ(after("contrast", "70"), "70\n");
    EXPECT_EQ(after("contrast", "-5"), "65\n");
    EXPECT_EQ(after("contrast", "+50%"), "100\n");
    EXPECT_EQ(after("backlight", "off"), "0\n");
    EXPECT_EQ(after("backlight", "ON"), "100\n");
}

TEST(Controls, ThatAPanelLacksAreExplained)
{
    const Daemon daemon(panel_config("st7920"));
    expect_refusal(daemon.ctl({"contrast", "10"}), 1, "potentiometer");
    expect_refusal(daemon.ctl({"backlight"}), 1, "backlight = {");
}

TEST(Controls, AreOnTheGlassWhenTheCommandReturns)
{
    const Daemon daemon(panel_config("st7565r"));
    must(daemon, {"invert", "on"});
    EXPECT_EQ(daemon.glass("st7565r"), pixel::Image(128, 64, pixel::black));
    must(daemon, {"power", "off"});
    EXPECT_EQ(daemon.glass("st7565r"), pixel::Image(128, 64, pixel::white));
    must(daemon, {"power", "on"});
    must(daemon, {"reinit"});
    EXPECT_EQ(daemon.glass("st7565r"), pixel::Image(128, 64, pixel::black));
}

TEST(Screenshot, TakesItsFormatFromTheName)
{
    const Daemon daemon(panel_config("st7565r"));
    const std::string path = daemon.folder() / "glass.PNG";
    must(daemon, {"screenshot", path});
    EXPECT_THAT(slurp(path), StartsWith("\x89PNG"));
    EXPECT_EQ(must(daemon, {"screenshot", "-"}), slurp(path));
    EXPECT_THAT(must(daemon, {"screenshot", "--format", "pgm", "-"}), StartsWith("P5\n128 64\n"));
    expect_refusal(daemon.ctl({"screenshot", daemon.folder() / "a.txt"}), 1, "no rows of text");
    expect_refusal(daemon.ctl({"screenshot", daemon.folder() / "no/a.png"}), 1, "cannot create");
}

} // namespace
} // namespace lcdfb::test
