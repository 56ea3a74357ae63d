#include "client.hpp"

#include "base/file.hpp"

#include <fcntl.h>
#include <gmock/gmock.h>
#include <sys/stat.h>

#include <csignal>
#include <filesystem>

namespace lcdfb::test {
namespace {

using testing::HasSubstr;

/// A daemon whose glass can be seen after it has gone, by replaying its bus traffic.
class Restart : public testing::Test {
protected:
    void start(const std::string& configuration)
    {
        daemon.emplace(configuration, Arguments{"--simulate", "--trace", folder / "trace"});
        path = Client(*daemon).call("ListPanels")["panels"][0]["framebuffer"];
    }

    void restart(const std::string& configuration = {})
    {
        if (daemon->process().running()) {
            ASSERT_EQ(daemon->stop().status, 0);
        }
        if (!configuration.empty())
            daemon->folder().write("lcdfb.toml", configuration);
        daemon->start();
    }

    void reboot()
    {
        ASSERT_EQ(daemon->stop().status, 0);
        std::filesystem::remove_all(daemon->runtime_dir());
        daemon->start();
    }

    pixel::Image first_glass()
    {
        Client client(*daemon);
        client.call("Wait", {{"frame", 1}});
        return client.glass();
    }

    std::string left_on_the_glass(const std::string& file)
    {
        EXPECT_EQ(daemon->stop().status, 0);
        const Outcome replay =
            run({program("lcdfbctl"), "replay", folder / "trace", "--output", folder / file});
        EXPECT_EQ(replay.status, 0) << replay.err;
        return slurp(folder / file);
    }
    pixel::Image left_on_the_glass() { return parse_pgms(left_on_the_glass("glass.pgm")).at(0); }

    void keep_splash(const char* when, const pixel::Image& picture)
    {
        Client client(*daemon);
        client.set_background(picture);
        client.call("SetSplash", {{"when", when}});
    }

    TempDir folder;
    std::optional<Daemon> daemon;
    std::string path;
    const pixel::Image blank{128, 64};
};

TEST_F(Restart, StoppingCarriesOutOnExit)
{
    for (const std::string policy : {"keep", "off"}) {
        start(quiet_config() + "max_fps = 0.1\non_exit = '" + policy + "'\n");
        Client client(*daemon);
        const Canvas canvas = client.create();
        client.commit(canvas);
        canvas.draw(noise(1));
        client.call("Commit", {{"surface", canvas.id}});
        EXPECT_EQ(difference(left_on_the_glass(), policy == "keep" ? noise(1) : blank), "");
    }
}

TEST_F(Restart, WhatIsKeptOfAProgramThatEndsAtTheSameTime)
{
    const pixel::Image below = noise(1);
    const pixel::Image surface = noise(2);
    const pixel::Image goodbye = noise(3);
    // The program says goodbye (g) and ends (e), and the daemon is told to stop (s).
    for (const auto& [order, kept] : {std::pair{"es", below},
                                      {"se", surface},
                                      {"ges", goodbye},
                                      {"gse", goodbye},
                                      {"sge", goodbye}}) {
        start(quiet_config() + "on_exit = 'keep'");
        std::optional<Client> program(*daemon);
        program->set_background(below);
        const Canvas canvas = program->create();
        canvas.draw(surface);
        program->commit(canvas);
        canvas.draw(goodbye);

        // While the daemon is held up, it finds what has happened all at once.
        daemon->process().signal(SIGSTOP);
        for (const char event : std::string_view(order)) {
            if (event == 'g') {
                program->send_raw(raw_call("SetBackground", {{"surface", canvas.id}}));
            } else if (event == 'e') {
                program.reset();
            } else {
                daemon->process().signal(SIGTERM);
                daemon->process().signal(SIGCONT);
                ASSERT_TRUE(eventually(
                    [&] { return !std::filesystem::exists(daemon->runtime_dir() + "/socket"); }));
            }
        }
        EXPECT_EQ(difference(left_on_the_glass(), kept), "") << order;
    }
}

TEST_F(Restart, AStopFirstShowsWhatWasLastWritten)
{
    start(panel_config("ks0073") + "on_exit = 'keep'\nmax_fps = 0.1\n");
    write_file(path, "Running\n");
    ASSERT_TRUE(eventually([&] { return Client(*daemon).rows()[0] == "Running"; }));
    const UniqueFd still_open(::open(path.c_str(), O_WRONLY | O_TRUNC));
    write_all(still_open.get(), path, "Goodbye\n");
    EXPECT_THAT(left_on_the_glass("glass.txt"), HasSubstr("Goodbye"));
}

TEST_F(Restart, ThePictureAndAMappingOfTheFileLast)
{
    start(quiet_config());
    const Mapping mapping(UniqueFd(::open(path.c_str(), O_RDWR)).get(), 8192,
                          Mapping::Access::read_write);
    std::ranges::copy(noise(1).pixels, mapping.bytes().begin());
    restart();
    EXPECT_EQ(difference(first_glass(), noise(1)), "");
    std::ranges::copy(noise(2).pixels, mapping.bytes().begin());
    EXPECT_TRUE(Client(*daemon).sees(noise(2)));
}

TEST_F(Restart, AStreamGoesOn)
{
    start(quiet_config());
    const UniqueFd stream(::open(path.c_str(), O_WRONLY));
    write_all(stream.get(), path, raw_bytes(noise(1)) + raw_bytes(noise(2)));
    restart();
    write_all(stream.get(), path, raw_bytes(noise(3)));
    EXPECT_TRUE(Client(*daemon).sees(noise(3)));
}

TEST_F(Restart, APictureThatTheFileCannotHoldLastsUntilTheFileIsWritten)
{
    start(panel_config("ks0073"));
    pixel::Image dots(100, 32);
    dots.at(7, 9) = pixel::black;
    Client(*daemon).set_background(dots);
    const pixel::Image glass = first_glass();
    restart();
    restart();
    EXPECT_EQ(difference(first_glass(), glass), "");

    ASSERT_EQ(daemon->stop().status, 0);
    write_file(path, "meanwhile\n");
    restart();
    first_glass();
    EXPECT_EQ(Client(*daemon).rows()[0], "meanwhile");
}

TEST_F(Restart, AWritersLinesGoOnBelowAClients)
{
    for (const int signal : {SIGTERM, SIGKILL}) {
        start(panel_config("ks0073"));
        const UniqueFd writer(::open(path.c_str(), O_WRONLY | O_TRUNC));
        write_all(writer.get(), path, "a\nb\n");
        ASSERT_EQ(daemon->ctl({"text", "The tank is full"}).status, 0);
        daemon->process().signal(signal);
        daemon->process().wait();
        restart();
        write_all(writer.get(), path, "next\n");
        const std::vector<std::string> rows{"The tank is full", "next", "", ""};
        EXPECT_TRUE(eventually([&] { return Client(*daemon).rows() == rows; }));
    }
}

TEST_F(Restart, AStreamOfTextGoesOnInTheMiddleOfACharacter)
{
    using namespace std::string_literals;
    for (const auto& [first, second] :
         {std::pair{"top\n1\r2\xe2\x82"s, "\xac"s},
          {"\xff\xfet\0o\0p\0\n\0"s + std::string(400'000, '\0') + "2"s, "\0\xac\x20"s}}) {
        start(panel_config("ks0073"));
        const UniqueFd writer(::open(path.c_str(), O_WRONLY | O_TRUNC));
        write_all(writer.get(), path, first);
        restart();
        write_all(writer.get(), path, second);
        const std::vector<std::string> rows{"top", "2\u20AC", "", ""};
        EXPECT_TRUE(eventually([&] { return Client(*daemon).rows() == rows; }));
    }
}

TEST_F(Restart, ABlankPanelStaysBlankOnAnotherPaper)
{
    const std::string oled = "[panel.st7565r]\nmodule = 'ssd1306'\ninterface = 'i2c'\n"
                             "device = '/dev/i2c-1'\naddress = 0x3c\n";
    for (const int signal : {SIGTERM, SIGKILL}) {
        start(quiet_config());
        daemon->process().signal(signal);
        daemon->process().wait();
        restart(oled);
        EXPECT_EQ(difference(first_glass(), pixel::Image(128, 64, pixel::black)), "");
        restart(quiet_config() + "fb_format = 'mono1'");
        EXPECT_EQ(difference(first_glass(), blank), "");
    }
}

// Versions up to 1.5 left the layout and the picture in the note, and nothing else.
TEST_F(Restart, TakesOverFromAnOlderDaemon)
{
    start(panel_config("ks0073"));
    pixel::Image dots(100, 32);
    dots.at(7, 9) = pixel::black;
    keep_splash("start", dots);
    const pixel::Image glass = first_glass();
    const std::string note =
        "text 20x4 cells\n" + slurp(daemon->state_dir() + "/ks0073.start.splash");
    for (const std::string meanwhile : {"", "meanwhile"}) {
        ASSERT_EQ(daemon->stop().status, 0);
        write_file(daemon->runtime_dir() + "/.note.ks0073", note);
        write_file(path, meanwhile);
        restart();
        EXPECT_EQ(first_glass() == glass, meanwhile.empty());
    }
    EXPECT_EQ(Client(*daemon).rows()[0], "meanwhile");
}

TEST_F(Restart, ADamagedNoteCostsAWarningButNotWhatTheFileHolds)
{
    start(quiet_config());
    Client(*daemon).set_background(noise(1));
    const std::string file = daemon->runtime_dir() + "/.note.st7565r";
    for (const std::size_t length : {0, 3, 40, 1000, 10'000}) {
        ASSERT_EQ(daemon->stop().status, 0);
        write_file(file, slurp(file).substr(0, length));
        restart();
        EXPECT_EQ(difference(first_glass(), noise(1)), "") << length;
        EXPECT_THAT(daemon->process().err(), HasSubstr("it is damaged")) << length;
    }
}

TEST_F(Restart, AFileOfAnotherLayoutIsNeverShown)
{
    for (const int signal : {SIGTERM, SIGKILL}) {
        start(quiet_config());
        Client(*daemon).set_background(noise(1));
        daemon->process().signal(signal);
        daemon->process().wait();
        restart(quiet_config() + "rotate = 90");
        EXPECT_EQ(difference(first_glass(), blank), "");
    }
    start(quiet_config());
    Client(*daemon).set_background(noise(1));
    restart(quiet_config() + "fb_format = 'rgb565'");
    EXPECT_EQ(difference(first_glass(), noise(1)), "");
}

TEST_F(Restart, TheFileOfARemovedPanelGoes)
{
    start(quiet_config());
    restart(panel_config("ks0073"));
    EXPECT_FALSE(std::filesystem::exists(path));
}

TEST_F(Restart, TheStartSplashShowsAtBootOnly)
{
    start(quiet_config());
    keep_splash("start", noise(1));
    Client(*daemon).set_background(noise(2));
    restart();
    EXPECT_EQ(difference(first_glass(), noise(2)), "");
    reboot();
    EXPECT_EQ(difference(first_glass(), noise(1)), "");
    EXPECT_EQ(slurp(path), raw_bytes(noise(1)));

    Client(*daemon).call("SetSplash", {{"when", "start"}, {"clear", true}});
    reboot();
    EXPECT_EQ(difference(first_glass(), blank), "");
}

TEST_F(Restart, TheStopSplashIsLeftOnTheGlassButNotInTheFile)
{
    start(quiet_config());
    keep_splash("stop", noise(1));
    Client client(*daemon);
    client.set_background(noise(2));
    const Canvas above = client.create();
    client.commit(above);
    EXPECT_EQ(difference(left_on_the_glass(), noise(1)), "");
    restart();
    EXPECT_EQ(difference(first_glass(), noise(2)), "");
}

TEST_F(Restart, TheStopSplashWakesASleepingPanel)
{
    start(quiet_config());
    keep_splash("stop", noise(1));
    Client(*daemon).set({{"power", false}});
    EXPECT_EQ(difference(left_on_the_glass(), noise(1)), "");
}

TEST_F(Restart, TheStopSplashLightsAPanelThatWentDarkOnTheSamePicture)
{
    for (const std::string reason : {"idle_off", "dark_after"}) {
        start(panel_config("ssd1306") + reason + " = 0.05");
        keep_splash("stop", noise(1));
        ASSERT_TRUE(eventually([&] { return Client(*daemon).status()["dark"] == reason; }));
        EXPECT_EQ(difference(left_on_the_glass(), noise(1)), "") << reason;
    }
}

TEST_F(Restart, APictureIsLeftOnTheGlassWithoutTheHolds)
{
    for (const bool splash : {true, false}) {
        start(quiet_config() + (splash ? "" : "on_exit = 'keep'"));
        keep_splash(splash ? "stop" : "start", noise(1));
        Client holder(*daemon);
        holder.hold({{"power", false}, {"invert", true}});
        EXPECT_EQ(difference(left_on_the_glass(), noise(1)), "") << splash;
    }
}

TEST_F(Restart, DoesNotBringBackABacklightHoldThatWasEnded)
{
    start(panel_config("st7920") + "backlight.gpio = 18\n");
    const auto level = [&] { return Client(*daemon).controls()["backlight"]; };
    Client(*daemon).set({{"backlight", 0}});
    const Process holder({program("lcdfbctl"), "backlight", "on", "--for", "600"},
                         daemon->environment());
    ASSERT_TRUE(eventually([&] { return level() == 100; }));
    Client(*daemon).set({{"backlight", 0}});

    // It rests once it has seen the change, and again once it is back with the daemon.
    ASSERT_TRUE(eventually([&] { return sleeps(holder.pid()); }));
    restart();
    ASSERT_TRUE(eventually([&] { return sleeps(holder.pid()); }));
    EXPECT_EQ(level(), 0);
}

TEST_F(Restart, ASplashOfCharactersIsExact)
{
    start(panel_config("ks0073"));
    write_file(path, "Booting \u0416\n");
    Client(*daemon).call("SetSplash", {{"when", "start"}});
    reboot();
    first_glass();
    EXPECT_EQ(Client(*daemon).rows()[0], "Booting \u0416");
}

TEST_F(Restart, ADamagedOrWrongSizedSplashCostsAWarning)
{
    start(quiet_config());
    keep_splash("start", noise(1));
    const std::string file = daemon->state_dir() + "/st7565r.start.splash";
    const std::string good = slurp(file);
    std::string flipped = good;
    flipped[4000] ^= 1;
    for (const std::string& bad : {std::string(), good.substr(0, 100), flipped, good + "x"}) {
        write_file(file, bad);
        reboot();
        EXPECT_EQ(difference(first_glass(), blank), "");
        EXPECT_THAT(daemon->process().err(), HasSubstr("it is damaged"));
    }

    write_file(file, good);
    daemon->folder().write("lcdfb.toml", quiet_config() + "rotate = 90");
    reboot();
    EXPECT_EQ(difference(first_glass(), blank), "");
    EXPECT_THAT(daemon->process().err(), HasSubstr("it has 128x64 dots, and the panel 64x128"));
    EXPECT_EQ(slurp(file), good);
}

TEST_F(Restart, ASplashThatCannotBeSavedIsAnError)
{
    start(quiet_config());
    std::filesystem::remove_all(daemon->state_dir());
    write_file(daemon->state_dir(), "in the way");
    Client client(*daemon);
    EXPECT_THAT(client.refusal("SetSplash", {{"when", "stop"}}), HasSubstr("cannot save"));
    EXPECT_EQ(client.failure_reason("SetSplash", {{"when", "stop"}}), "disk");
    EXPECT_THAT(client.refusal("SetSplash", {{"when", "noon"}}), HasSubstr("choose start or stop"));
}

} // namespace
} // namespace lcdfb::test
