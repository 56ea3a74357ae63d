#include "client.hpp"

#include "base/file.hpp"

#include <gmock/gmock.h>
#include <sys/socket.h>

#include <cstring>

namespace lcdfb::test {
namespace {

using testing::AllOf;
using testing::ElementsAre;
using testing::HasSubstr;
using testing::StartsWith;

auto refused(const std::string& name, const std::string& words)
{
    return AllOf(StartsWith(name + ':'), HasSubstr(words));
}

class Methods : public testing::Test {
protected:
    void TearDown() override
    {
        client.set(Json::object());
        EXPECT_EQ(client.status()["violations"], 0);
        const Outcome outcome = daemon.stop();
        EXPECT_EQ(outcome.status, 0) << outcome.err;
    }

    Json introspect(const std::string& member, const Json& parameters = Json::object())
    {
        client.send_raw(raw_call("", parameters, {{"method", "org.varlink.service." + member}}));
        return client.receive_raw();
    }

    Daemon daemon{quiet_config()};
    Client client{daemon};
};

TEST_F(Methods, IntrospectionGivesTheInterfaceFile)
{
    EXPECT_EQ(introspect("GetInfo")["parameters"]["interfaces"],
              Json::array({"org.varlink.service", "org.lcdfb.Display"}));
    EXPECT_EQ(introspect("GetInterfaceDescription",
                         {{"interface", "org.lcdfb.Display"}})["parameters"]["description"],
              slurp(LCDFB_SOURCE_DIR "/lib/protocol/org.lcdfb.Display.varlink"));
    EXPECT_EQ(introspect("GetInterfaceDescription", {{"interface", "org.example"}})["error"],
              "org.varlink.service.InterfaceNotFound");
    EXPECT_EQ(introspect("Nothing")["error"], "org.varlink.service.MethodNotFound");
}

TEST_F(Methods, EveryDescribedMethodExists)
{
    std::istringstream words(slurp(LCDFB_SOURCE_DIR "/lib/protocol/org.lcdfb.Display.varlink"));
    int methods = 0;
    for (std::string word; words >> word;) {
        if (word != "method" || !(words >> word))
            continue;
        EXPECT_THAT(client.refusal(word.substr(0, word.find('(')), {{"unheard_of", 1}}),
                    refused("InvalidParameter", "unheard_of"));
        ++methods;
    }
    EXPECT_GE(methods, 14);
    EXPECT_THAT(client.refusal("Nothing"), StartsWith("MethodNotFound"));
}

TEST_F(Methods, ParametersAreCheckedByNameTypeAndRange)
{
    EXPECT_THAT(client.refusal("Commit"), refused("InvalidParameter", "surface"));
    EXPECT_THAT(client.refusal("SetControls", {{"controls", {{"contrast", "9"}}}}),
                refused("InvalidParameter", "controls.contrast"));
    EXPECT_THAT(client.refusal("SetControls", {{"controls", {{"contrast", 101}}}}),
                refused("BadValue", "from 0 to 100"));
    EXPECT_THAT(client.refusal("CreateSurface", {{"format", "grey8"}}),
                refused("BadValue", "did you mean 'gray8'"));
    EXPECT_THAT(client.refusal("CreateSurface", {{"format", "text"}}), StartsWith("NotSupported"));
    EXPECT_THAT(client.refusal("Watch"), StartsWith("ExpectedMore"));
    EXPECT_THAT(client.refusal("Wait", {{"frame", 1000}}), refused("BadValue", "no frame 1000"));
    EXPECT_EQ(client.refusal("GetStats", {{"panel", nullptr}}), "accepted");
}

TEST_F(Methods, ACommitIsASnapshotAndDamageLimitsIt)
{
    const Canvas canvas = client.create();
    canvas.draw(noise(1));
    const Json frame = client.call("Commit", {{"surface", canvas.id}})["frame"];
    canvas.fill(pixel::black);
    client.call("Wait", {{"frame", frame}});
    pixel::Image expected = noise(1);
    EXPECT_EQ(difference(client.glass(), expected), "");

    client.change("Commit", {{"surface", canvas.id}, {"damage", rect(-5, 63, 1000, 9)}});
    std::fill_n(expected.row(63), 128, pixel::black);
    EXPECT_EQ(difference(client.glass(), expected), "");
}

TEST_F(Methods, SurfaceMemoryStartsWhiteAndCannotBeResized)
{
    const Canvas canvas = client.create({{"format", "rgb565"}, {"area", rect(0, 0, 3, 2)}});
    EXPECT_EQ(read_all(canvas.memory.get(), "the surface", 100), std::string(12, '\xff'));
    EXPECT_LT(::ftruncate(canvas.memory.get(), 0), 0);
    EXPECT_LT(::ftruncate(canvas.memory.get(), 1 << 20), 0);
}

TEST_F(Methods, SurfacesStackByOrderThenAgeAndGoWithTheirClient)
{
    const Canvas older = client.create();
    older.draw(noise(1));
    {
        Client other(daemon);
        const Canvas newer = other.create();
        newer.draw(noise(2));
        other.commit(newer);
        client.commit(older);
        EXPECT_EQ(client.glass(), noise(2));
        EXPECT_THAT(client.refusal("Commit", {{"surface", newer.id}}), StartsWith("NoSuchSurface"));

        client.change("MoveSurface", {{"surface", older.id}, {"order", 1}});
        EXPECT_EQ(client.glass(), noise(1));
        client.change("MoveSurface", {{"surface", older.id}, {"x", 128}});
        EXPECT_EQ(client.glass(), noise(2));
        client.change("MoveSurface", {{"surface", older.id}, {"x", 0}, {"order", -1}});
        EXPECT_EQ(client.status()["surfaces"], 2);
    }
    EXPECT_TRUE(client.sees(noise(1)));
    client.change("DestroySurface", {{"surface", older.id}});
    EXPECT_EQ(client.glass(), pixel::Image(128, 64));
    EXPECT_EQ(client.status()["surfaces"], 0);
}

TEST_F(Methods, AHiddenSurfaceShowsWholeAtItsNextCommit)
{
    const Canvas canvas = client.create();
    canvas.draw(noise(1));
    client.commit(canvas);
    client.change("HideSurface", {{"surface", canvas.id}});
    client.change("HideSurface", {{"surface", canvas.id}});
    EXPECT_EQ(client.glass(), pixel::Image(128, 64));
    client.change("Commit", {{"surface", canvas.id}, {"damage", rect(0, 0, 1, 1)}});
    EXPECT_EQ(client.glass(), noise(1));
}

TEST_F(Methods, ASurfaceThatIsMadeAgainGetsItsOldPlace)
{
    const auto since_of = [&](const Json& since) {
        return client.call("CreateSurface", {{"format", "gray8"}, {"since", since}})["since"];
    };
    const Json since = since_of(nullptr);
    const Canvas newer = client.create();
    const Canvas older = client.create({{"since", since}});
    newer.draw(noise(1));
    client.commit(newer);
    client.commit(older);
    EXPECT_EQ(client.glass(), noise(1));
    EXPECT_EQ(since_of(since), since);

    const Json future = since_of(INT64_MAX);
    EXPECT_LE(future, since_of(nullptr));
}

TEST_F(Methods, ALeaseThatRunsOutHidesTheSurfaceUntilItsNextCommit)
{
    const Canvas canvas = client.create();
    canvas.draw(noise(1));
    client.change("Commit", {{"surface", canvas.id}, {"lease", 600'000}});
    EXPECT_EQ(client.glass(), noise(1));
    EXPECT_TRUE(eventually([&] { return sleeps(daemon.process().pid()); }));
    client.call("Commit", {{"surface", canvas.id}, {"lease", 1}});
    EXPECT_TRUE(client.sees(pixel::Image(128, 64)));
    client.change("Commit", {{"surface", canvas.id}, {"damage", rect(0, 0, 1, 1)}});
    EXPECT_EQ(client.glass(), noise(1));
    EXPECT_THAT(client.refusal("Commit", {{"surface", canvas.id}, {"lease", 0}}),
                refused("BadValue", "lease"));
}

TEST_F(Methods, ACommitWithoutALeaseEndsIt)
{
    const Canvas canvas = client.create();
    canvas.draw(noise(1));
    client.call("Commit", {{"surface", canvas.id}, {"lease", 100}});
    client.commit(canvas);
    EXPECT_TRUE(eventually([&] { return sleeps(daemon.process().pid()); }));
    EXPECT_EQ(client.glass(), noise(1));
}

TEST_F(Methods, ASnapshotChoosesItsDither)
{
    for (const char* method : {"SetBackground", "Commit"}) {
        for (const char* format : {"gray8", "xrgb8888"}) {
            const Canvas canvas = client.create({{"format", format}});
            canvas.fill(100);
            const auto glass_with = [&](const char* dither) {
                client.change(method, {{"surface", canvas.id}, {"dither", dither}});
                return client.glass();
            };
            EXPECT_EQ(glass_with("none"), pixel::Image(128, 64, pixel::black));
            const std::array dithered{glass_with("ordered"), glass_with("diffusion")};
            EXPECT_NE(dithered[0], dithered[1]);
            for (const pixel::Image& glass : dithered) {
                const auto white = std::ranges::count(glass.pixels, pixel::white);
                EXPECT_NEAR(static_cast<double>(white) / 8192, 100.0 / 255, 0.02);
            }
            EXPECT_THAT(client.refusal(method, {{"surface", canvas.id}, {"dither", "all"}}),
                        refused("BadValue", "diffusion, ordered or none"));
        }
    }
}

TEST_F(Methods, DiffusionStaysWithinTheDamage)
{
    const Canvas canvas = client.create();
    client.commit(canvas);
    canvas.fill(100);
    client.change(
        "Commit",
        {{"surface", canvas.id}, {"damage", rect(90, 40, 20, 20)}, {"dither", "diffusion"}});
    pixel::Image glass = client.glass();
    EXPECT_THAT(std::ranges::count(glass.pixels, pixel::black),
                AllOf(testing::Gt(220), testing::Lt(270)));
    fill(glass, {90, 40, 20, 20}, pixel::white);
    EXPECT_EQ(glass, pixel::Image(128, 64));
}

// A slow machine only makes this truer.
TEST_F(Methods, CommitAndWaitCannotSpinPastSixtyFramesASecond)
{
    const Canvas canvas = client.create();
    const auto start = std::chrono::steady_clock::now();
    for (int frame = 0; frame <= 12; ++frame)
        client.commit(canvas);
    EXPECT_GE(std::chrono::steady_clock::now() - start, std::chrono::milliseconds(200));
}

TEST_F(Methods, AnIdenticalFrameSendsNothing)
{
    const Canvas canvas = client.create();
    canvas.draw(noise(1));
    client.commit(canvas);
    const Json bytes = client.stats()["wire_bytes"];
    client.commit(canvas);
    EXPECT_EQ(client.stats()["wire_bytes"], bytes);
    client.change("Reinit", Json::object());
    EXPECT_GT(client.stats()["wire_bytes"], bytes);
    EXPECT_EQ(client.glass(), noise(1));
}

TEST_F(Methods, PipelinedCallsAnswerInOrderAndEachDescriptorComesWithItsReply)
{
    protocol::Connection& connection = client.connection();
    for (int width = 1; width <= 20; ++width) {
        connection.send("ListPanels", Json::object());
        connection.send("CreateSurface", {{"format", "gray8"}, {"area", rect(0, 0, width, 1)}});
    }
    for (int width = 1; width <= 20; ++width) {
        EXPECT_FALSE(connection.receive().descriptor);
        EXPECT_EQ(::lseek(connection.receive().descriptor.get(), 0, SEEK_END), width);
    }
}

TEST_F(Methods, OnewayCallsGetNoReplyAndRunEvenIfTheClientHasLeft)
{
    std::string calls = raw_call("Nothing", Json::object(), {{"oneway", true}});
    for (int percent = 0; percent <= 77; ++percent)
        calls +=
            raw_call("SetControls", {{"controls", {{"contrast", percent}}}}, {{"oneway", true}});
    ASSERT_TRUE(Client(daemon).send_raw(calls));
    EXPECT_TRUE(eventually([&] { return client.controls()["contrast"] == 77; }));

    ASSERT_TRUE(client.send_raw(calls));
    EXPECT_EQ(client.status()["name"], "st7565r");
}

TEST_F(Methods, AClientThatShutsDownItsSendingSideStillGetsItsAnswers)
{
    Client brief(daemon);
    const Json frame = brief.call("Reinit")["frame"];
    brief.send_raw(raw_call("Wait", {{"frame", frame}}) + raw_call("Screenshot"));
    ASSERT_EQ(::shutdown(brief.connection().fd(), SHUT_WR), 0);
    EXPECT_EQ(brief.receive_raw(), Json({{"parameters", Json::object()}}));
    EXPECT_EQ(brief.receive_raw()["parameters"]["width"], 128);
    EXPECT_EQ(brief.receive_raw(), nullptr);
}

TEST_F(Methods, ASlowWatcherGetsOnlyTheNewest)
{
    Client watcher(daemon);
    watcher.connection().send("Watch", Json::object(), true);
    EXPECT_EQ(watcher.receive_raw()["continues"], true);

    const Canvas canvas = client.create();
    for (unsigned seed = 0; seed < 20; ++seed) {
        canvas.draw(noise(seed));
        client.commit(canvas);
    }
    const Json last = client.call("Commit", {{"surface", canvas.id}})["frame"];
    int replies = 1;
    while (watcher.receive_raw().at("parameters").at("frame") != last)
        ++replies;
    EXPECT_LE(replies, 3);
}

TEST_F(Methods, ControlsChangeTogetherOrNotAtAll)
{
    const Json before = client.status();
    EXPECT_THAT(client.refusal("SetControls", {{"controls", {{"contrast", 9}, {"bias", 8}}}}),
                refused("BadValue", "bias"));
    EXPECT_THAT(client.refusal("SetControls", {{"controls", {{"regulator_ratio", 8}}}}),
                refused("BadValue", "regulator_ratio"));
    EXPECT_EQ(client.controls(), before["controls"]);

    client.set({{"contrast", 100}, {"invert", true}});
    EXPECT_GT(client.status()["voltage"], before["voltage"]);
    EXPECT_EQ(client.glass(), pixel::Image(128, 64, pixel::black));
}

TEST_F(Methods, NoRegulatorRatioTakesTheGlassPastItsRating)
{
    client.set({{"contrast", 100}});
    for (int ratio = 0; ratio <= 7; ++ratio) {
        const Json controls{{"regulator_ratio", ratio}};
        if (client.refusal("SetControls", {{"controls", controls}}) == "accepted")
            client.set(controls);
        EXPECT_LE(client.status()["voltage"].get<double>(), 9.0);
    }
}

TEST(Panels, AreNamedInAnyCaseAndSayWhatTheyLack)
{
    const Daemon daemon(panel_config("st7920") + "rotate = 90\n" +
                        "[panel.lcd]\nmodule = 'hd44780'\ninterface = 'pcf8574'\n"
                        "device = '/dev/i2c-1'\naddress = 0x27\n");
    Client client(daemon);
    const Json panel = client.call("ListPanels", {{"panel", "ST7920"}})["panels"][0];
    EXPECT_EQ(panel["width"], 64);
    EXPECT_EQ(panel["height"], 128);
    EXPECT_THAT(client.refusal("Reinit"), refused("NoSuchPanel", "st7920 or lcd"));
    EXPECT_THAT(client.refusal("Reinit", {{"panel", "st7290"}}),
                refused("NoSuchPanel", "did you mean 'st7920'"));
    EXPECT_THAT(client.refusal("Reinit", {{"panel", "\x1b[2J"}}), HasSubstr("\\x1b[2J"));

    const auto set = [&](const char* name, const Json& controls) {
        return client.refusal("SetControls", {{"panel", name}, {"controls", controls}});
    };
    EXPECT_THAT(set("st7920", {{"contrast", 5}}), refused("NotSupported", "potentiometer"));
    EXPECT_THAT(set("st7920", {{"backlight", 5}}), refused("NotSupported", "`backlight` key"));
    EXPECT_THAT(set("st7920", {{"bias", 9}}), refused("NotSupported", "bias"));
    EXPECT_THAT(set("lcd", {{"invert", true}}), refused("NotSupported", "invert"));
    EXPECT_EQ(Client(daemon, "st7920").controls(), Json({{"invert", false}, {"power", true}}));
}

TEST(Panels, TellTheStepOfTheirScroll)
{
    const Daemon daemon(panel_config("st7529") + panel_config("ks0073"));
    const Json panels = Client(daemon).call("ListPanels")["panels"];
    EXPECT_EQ(panels[0].at("scroll_step"), 4);
    EXPECT_EQ(panels[1].at("scroll_step"), 1);
}

TEST(Panels, TextSurfacesShowCharactersAndGlyphs)
{
    const Daemon daemon(panel_config("ks0073"));
    Client client(daemon);
    const Canvas canvas = client.create({{"format", "text"}, {"area", rect(0, 1, 3, 1)}});
    std::memcpy(canvas.mapping.bytes().data(), U"abc", 3 * sizeof(char32_t));
    client.commit(canvas);
    EXPECT_THAT(client.rows(), ElementsAre("", "abc", "", ""));

    const pixel::Image before = client.glass();
    const auto glyph = [&](const std::vector<int>& rows) {
        return Json{{"surface", canvas.id}, {"character", 'b'}, {"rows", rows}};
    };
    EXPECT_THAT(client.refusal("DefineGlyph", glyph({1, 2})), refused("BadValue", "give 8"));
    EXPECT_THAT(client.refusal("DefineGlyph", glyph({32})), refused("BadValue", "0 to 31"));
    client.call("DefineGlyph", glyph({21, 10, 21, 10, 21, 10, 21, 10}));
    client.change("Commit", {{"surface", canvas.id}, {"damage", rect(0, 0, 1, 1)}});
    EXPECT_NE(client.glass(), before);
}

TEST(Panels, AMissingOneFailsThoseWhoWaitButKeepsItsClients)
{
    const Daemon daemon(absent_config(), {});
    Client client(daemon);
    const Canvas canvas = client.create();
    const Json frame = client.call("Commit", {{"surface", canvas.id}})["frame"];
    const std::string refusal = client.refusal("Wait", {{"frame", frame}});
    const Json status = client.status();
    EXPECT_EQ(status["state"], "failed");
    EXPECT_THAT(refusal, refused("PanelFailed", status.at("error")));
    EXPECT_EQ(status["surfaces"], 1);
}

} // namespace
} // namespace lcdfb::test
