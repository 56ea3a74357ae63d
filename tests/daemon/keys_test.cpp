#include "client.hpp"

#include <gmock/gmock.h>

namespace lcdfb::test {
namespace {

class PressedKeys : public testing::Test {
protected:
    void press(const std::string& key) { client.call("PressKey", {{"key", key}}); }

    Daemon daemon{quiet_config()};
    Client client{daemon};
};

TEST_F(PressedKeys, ReachEveryListenerInOrder)
{
    press("early");
    KeyWatcher first(daemon), second(daemon);
    for (const char* key : {"up", "UP", "long-enter", "volume_2"})
        press(key);
    for (KeyWatcher* watcher : {&first, &second}) {
        for (const char* key : {"up", "up", "long-enter", "volume_2"})
            EXPECT_EQ(watcher->next(), (Json{{"key", key}}));
    }
    EXPECT_TRUE(eventually([&] { return sleeps(daemon.process().pid()); }));
}

TEST_F(PressedKeys, NeedAName)
{
    for (const std::string& key : Arguments{"", "a b", "up\n", "-x", "long-", std::string(33, 'a')})
        EXPECT_THAT(client.refusal("PressKey", {{"key", key}}),
                    testing::MatchesRegex("BadValue: .* cannot name a key; use .*"));
    EXPECT_THAT(client.refusal("WatchKeys"), testing::StartsWith("ExpectedMore"));
}

TEST_F(PressedKeys, AListenerThatDoesNotReadStallsNobodyAndHearsWhatItLost)
{
    constexpr int count = 3000;
    KeyWatcher idle(daemon), eager(daemon);
    for (int number = 0; number < count; ++number) {
        press(std::to_string(number));
        ASSERT_EQ(eager.next()["key"], std::to_string(number));
    }
    for (int number = 0; number < 1000; ++number)
        ASSERT_EQ(idle.next(), (Json{{"key", std::to_string(number)}}));

    press("last");
    int accounted_for = 1000;
    Json reply;
    for (; (reply = idle.next())["key"] != "last"; ++accounted_for)
        ASSERT_FALSE(reply.contains("lost"));
    EXPECT_EQ(accounted_for + reply.at("lost").get<int>(), count);
}

TEST_F(PressedKeys, AListenerOutlastsEveryReloadThatKeepsItsPanel)
{
    KeyWatcher watcher(daemon);
    reload(daemon, quiet_config() + "rotate = 90\nkeys = { up = 5 }\n");
    press("up");
    EXPECT_EQ(watcher.next()["key"], "up");
    reload(daemon, panel_config("ks0073"));
    EXPECT_THAT([&] { watcher.next(); },
                testing::ThrowsMessage<protocol::Refusal>(testing::HasSubstr("removed panel")));
}

TEST(KeyLines, ThatAreMissingLeaveTheDaemonServing)
{
    Daemon daemon(absent_config() + "keys = { up = '/dev/no-such-chip:5' }\n", {});
    EXPECT_TRUE(eventually([&] { return occurrences(daemon.process().err(), ": keys: ") == 1; }));
    KeyWatcher watcher(daemon);
    Client(daemon).call("PressKey", {{"key", "up"}});
    EXPECT_EQ(watcher.next()["key"], "up");
    EXPECT_EQ(daemon.stop().status, 0);
}

} // namespace
} // namespace lcdfb::test
