// Keys from C, C++ and the shell.

#include "library.hpp"

#include <poll.h>

#include <csignal>

namespace lcdfb::test {
namespace {

using namespace std::chrono_literals;

bool is_readable(int descriptor, int timeout_ms)
{
    pollfd watched{.fd = descriptor, .events = POLLIN};
    return ::poll(&watched, 1, timeout_ms) == 1;
}

TEST_F(Library, ReadsOnlyItsPanelsKeysFromTheFirstCallOn)
{
    panel.press("early");
    EXPECT_EQ(panel.read_key(0ms), std::nullopt);
    client.find_panel("ks0073").press("other");
    EXPECT_EQ(daemon.ctl({"-p", "st7565r", "press", "up", "long-enter"}).status, 0);
    EXPECT_EQ(panel.read_key(), "up");
    EXPECT_EQ(panel.read_key(1min), "long-enter");
    EXPECT_EQ(panel.read_key(10ms), std::nullopt);

    EXPECT_EQ(failure_of([&] { panel.press("two words"); }), EINVAL);
    EXPECT_EQ(lcdfb_panel_press_key(panel.get(), nullptr), -1);
    EXPECT_EQ(lcdfb_panel_read_key(panel.get(), nullptr, 0), -1);
}

TEST_F(Library, TheKeyDescriptorIsReadableForAsLongAsAKeyWaits)
{
    const int descriptor = panel.key_fd();
    EXPECT_FALSE(is_readable(descriptor, 0));
    for (const char* key : {"up", "down"})
        panel.press(key);
    for (const char* key : {"up", "down"}) {
        ASSERT_TRUE(is_readable(descriptor, 60'000));
        EXPECT_EQ(panel.read_key(0ms), key);
    }
    EXPECT_FALSE(is_readable(descriptor, 0));
}

TEST_F(Library, ListensOverARestartAndKeepsTheKeysFromBeforeIt)
{
    const int descriptor = panel.key_fd();
    panel.press("before");
    restart_with(both);
    ASSERT_EQ(lcdfb_client_dispatch(client.get(), -1), 1);
    panel.press("after");
    EXPECT_TRUE(is_readable(descriptor, 60'000));
    EXPECT_EQ(panel.read_key(), "before");
    EXPECT_EQ(panel.read_key(), "after");
}

TEST_F(Library, AListenerHearsThatItsPanelHasGoneAndGoesOnWhenItReturns)
{
    panel.key_fd();
    daemon.send_reload(panel_config("ks0073"));
    EXPECT_EQ(failure_of([&] { panel.read_key(); }), ENODEV);
    restart_with(both);
    client.reconnect();
    panel.press("up");
    EXPECT_EQ(panel.read_key(), "up");
}

TEST_F(Library, TheKeysCommandPrintsEachAtOnceAndOutlastsARestart)
{
    Process keys({program("lcdfbctl"), "-p", "st7565r", "keys"}, daemon.environment());
    for (const std::string key : {"up", "down"}) {
        EXPECT_TRUE(eventually([&] {
            Client(daemon.runtime_dir().c_str()).find_panel("st7565r").press(key);
            return keys.out().ends_with(key + '\n');
        }));
        restart_with(both);
    }
    keys.signal(SIGTERM);
    EXPECT_THAT(keys.wait().out, testing::MatchesRegex("(up\n)+(down\n)+"));
}

TEST_F(Library, TheKeysCommandEndsWithItsReader)
{
    Process pipeline({"sh", "-c", R"("$0" -p st7565r keys | true)", program("lcdfbctl")},
                     daemon.environment());
    EXPECT_TRUE(eventually([&] { return !pipeline.running(); }));
    EXPECT_EQ(pipeline.err(), "");
}

TEST_F(Library, SaysWhyAPanelIsDark)
{
    EXPECT_EQ(panel.full_status().dark, nullptr);
    panel.set_power(false);
    EXPECT_STREQ(panel.full_status().dark, "power");
}

} // namespace
} // namespace lcdfb::test
