// Waiting, in states that a simulated panel does not reach.

#include "readable.hpp"

#include "support/files.hpp"
#include "support/process.hpp"

#include <lcdfb.hpp>

#include <gmock/gmock.h>

namespace lcdfb::test {
namespace {

using namespace std::chrono_literals;
using client::Client;
using client::Format;
using client::Panel;
using client::Surface;
using testing::HasSubstr;

class StandInDaemon {
public:
    explicit StandInDaemon(const char* state)
        : process_({"/usr/bin/python3", LCDFB_SOURCE_DIR "/tests/client/stand_in_daemon.py",
                    folder_ / "socket", state})
    {
        EXPECT_TRUE(eventually([&] { return !process_.out().empty(); })) << process_.err();
    }

    Panel panel() const { return Client(folder_.path().c_str()).find_panel("a"); }
    Arguments environment() const { return {"LCDFB_RUNTIME_DIR=" + folder_.path()}; }
    std::string out() const { return process_.out(); }

private:
    TempDir folder_;
    Process process_;
};

TEST(OlderDaemon, IsGivenAValueInPlaceOfAStep)
{
    const StandInDaemon daemon("running");
    const Outcome outcome = run({program("lcdfbctl"), "contrast", "+3"}, daemon.environment());
    EXPECT_EQ(outcome.status, 0) << outcome.err;
    EXPECT_THAT(daemon.out(), HasSubstr("{'contrast': 13}"));
}

TEST(Wait, DoesNotCountAFrameWhileThePanelIsStarting)
{
    const StandInDaemon daemon("starting");
    const Panel panel = daemon.panel();
    ASSERT_TRUE(readable(panel.fd(), 60'000));
    EXPECT_FALSE(panel.wait_for(0ms));
}

TEST(Wait, ReportsAFailedBacklightChangeOnce)
{
    const StandInDaemon daemon("running");
    const Panel panel = daemon.panel();
    const Surface surface(panel, Format::gray8);

    int percent = 0;
    for (const int timeout_ms : {60'000, -1}) {
        for (const bool more_changes : {false, true}) {
            panel.set_backlight(++percent);
            if (more_changes) {
                panel.set_contrast(percent);
                surface.commit();
            }
            EXPECT_EQ(lcdfb_panel_wait(panel.get(), timeout_ms), -1) << percent;
            EXPECT_EQ(errno, EIO);
            EXPECT_THAT(lcdfb_last_error(), HasSubstr("backlight"));
            EXPECT_EQ(lcdfb_panel_wait(panel.get(), timeout_ms), 1) << percent;
        }
    }
}

} // namespace
} // namespace lcdfb::test
