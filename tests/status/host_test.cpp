#include "board.hpp"
#include "status/values.hpp"

#include <gmock/gmock.h>

#include <filesystem>

namespace lcdfb::test {
namespace {

using namespace std::chrono_literals;
using status::choose_address;
using testing::ElementsAre;
using testing::MatchesRegex;

class StatusHost : public testing::Test {
protected:
    /// At the next moment.
    std::string next(const std::string& name, Duration later = 1s)
    {
        host.advance(now += later);
        return text(name);
    }

    std::string text(const std::string& name)
    {
        const status::Reading* reading = host.find(name);
        return reading ? reading->text : "(lacking)";
    }

    FakeBoard board;
    status::Host host = board.host();
    Deadline now;
};

TEST_F(StatusHost, ReadsEveryValue)
{
    EXPECT_EQ(next("hostname"), "raspberrypi");
    EXPECT_EQ(text("ip"), "192.168.1.23");
    EXPECT_EQ(text("load"), "0.42");
    EXPECT_EQ(text("temperature"), "49°C");
    EXPECT_EQ(text("memory"), "25%");
    EXPECT_EQ(text("memory_used"), "977M");
    EXPECT_EQ(text("memory_total"), "3.8G");
    EXPECT_EQ(text("uptime"), "3d 4h");
    EXPECT_THAT(text("disk"), MatchesRegex("[0-9]{1,3}%"));
    EXPECT_THAT(text("time"), MatchesRegex("[0-2][0-9]:[0-5][0-9]"));
    EXPECT_THAT(text("date"), MatchesRegex("[A-Z][a-z]{2} [1-9][0-9]? [A-Z][a-z]{2}"));
    for (const std::string& name : status::Host::names())
        EXPECT_NE(host.find(name), nullptr) << name;
}

TEST_F(StatusHost, SaysAShortUptimeInSmallerUnits)
{
    board.root.write("proc/uptime", "3599.9 1\n");
    EXPECT_EQ(next("uptime"), "59 min");
    board.root.write("proc/uptime", "86399 1\n");
    EXPECT_EQ(next("uptime"), "23h 59m");
}

TEST_F(StatusHost, CountsRatesFromTheMomentBefore)
{
    board.set_ticks(1000, 1000);
    board.set_traffic(5'000'000'000, 0);
    EXPECT_EQ(next("cpu"), "...");
    EXPECT_EQ(text("download"), "...");

    board.set_ticks(1030, 1070);
    board.set_traffic(5'000'000'000 + 2 * 1023 * 1024, 20480);
    EXPECT_EQ(next("cpu", 2s), "30%");
    EXPECT_EQ(text("download"), "1.0MB/s");
    EXPECT_EQ(text("upload"), "10KB/s");

    board.set_traffic(10, 20480);
    EXPECT_EQ(next("download"), "...");
    EXPECT_EQ(text("upload"), "0.0KB/s");
}

TEST_F(StatusHost, ForgetsAnAddressThatHasGone)
{
    EXPECT_EQ(next("ip"), "192.168.1.23");
    board.addresses.clear();
    EXPECT_EQ(next("ip"), "no network");
    EXPECT_EQ(text("download"), "(lacking)");
}

TEST_F(StatusHost, LacksWhatIsMissingOrMalformed)
{
    std::filesystem::remove_all(board.root / "sys");
    board.root.write("proc/stat", "cpu  1 2\n");
    board.root.write("proc/meminfo", "MemTotal: many\nMemAvailable: 1 kB\n");
    board.root.write("proc/uptime", "");
    for (const char* name : {"temperature", "cpu", "memory", "memory_used", "uptime"})
        EXPECT_EQ(next(name), "(lacking)") << name;
    EXPECT_FALSE(host.has_undervoltage());
}

TEST_F(StatusHost, PrefersTheProcessorsSensorEvenIfItComesLate)
{
    board.root.write("sys/class/thermal/thermal_zone0/type", "acpitz\n");
    EXPECT_EQ(next("temperature"), "49°C");
    board.root.write("sys/class/hwmon/hwmon2/name", "coretemp\n");
    board.root.write("sys/class/hwmon/hwmon2/temp1_input", "-5200\n");
    EXPECT_EQ(next("temperature", 1min), "-5°C");
}

TEST_F(StatusHost, WarnsForAMinuteAfterADip)
{
    host.advance(now += 1s);
    EXPECT_FALSE(host.has_undervoltage());
    board.set_undervoltage(true);
    host.advance(now += 1s);
    board.set_undervoltage(false);
    host.advance(now += 59s);
    EXPECT_TRUE(host.has_undervoltage());
    host.advance(now += 1s);
    EXPECT_FALSE(host.has_undervoltage());
}

TEST(StatusAddress, IsTheOneThatOthersWouldUse)
{
    const auto chosen = [](const std::vector<status::Address>& addresses) {
        const auto address = choose_address(
            addresses, "Iface\tDestination\tGateway\tFlags\tRefCnt\tUse\tMetric\tMask\n"
                       "wlan0\t00000000\t0101A8C0\t0003\t0\t0\t600\t00000000\t0\t0\t0\n"
                       "eth0\t00000000\t0101A8C0\t0003\t0\t0\t100\t00000000\t0\t0\t0\n"
                       "br-lan\t00000000\t0101A8C0\t0003\t0\t0\t700\t00000000\t0\t0\t0\n"
                       "usb0\t0007A8C0\t00000000\t0001\t0\t0\t0\t00FFFFFF\t0\t0\t0\n");
        return address ? address->text : "none";
    };
    EXPECT_EQ(chosen({{"usb0", "10.0.0.3"}, {"wlan0", "10.0.0.2"}, {"eth0", "10.0.0.1"}}),
              "10.0.0.1");
    EXPECT_EQ(chosen({{"docker0", "172.17.0.1"}, {"usb0", "10.0.0.3"}}), "10.0.0.3");
    EXPECT_EQ(chosen({{"br-lan", "10.0.0.4"}}), "10.0.0.4");
    EXPECT_EQ(chosen({{"eth0", "2001:db8::1"}, {"wlan0", "10.0.0.2"}}), "10.0.0.2");
    EXPECT_EQ(chosen({{"eth0", "169.254.3.4"}, {"eth0", "2001:db8::1"}}), "2001:db8::1");
    EXPECT_EQ(chosen({{"docker0", "172.17.0.1"}, {"eth0", "fe80::1"}}), "none");
}

TEST_F(StatusHost, FillsPagesAndLeavesOutTheRowsThatItCannot)
{
    std::filesystem::remove_all(board.root / "sys");
    const auto pages = status::parse_settings(R"([[page]]
        rows = ["{{{hostname}}}", "Temp {temperature}", { graph = "cpu" }, { bar = "memory" }])",
                                              "status.toml")
                           .pages;
    status::Values values(board.host(), {});
    values.start(pages, now);
    for (const auto& [busy, idle] : {std::pair(1, 3), {1, 3}, {2, 4}}) {
        board.set_ticks(busy, idle);
        values.tick(now += 1s);
    }
    const std::vector<status::Line> lines = values.fill(pages[0], now);
    ASSERT_EQ(lines.size(), 3);
    EXPECT_EQ(lines[0].text, "{raspberrypi}");
    EXPECT_THAT(lines[1].numbers, ElementsAre(25, std::nullopt, 50));
    EXPECT_EQ(lines[1].range, (status::Range{0, 100}));
    EXPECT_THAT(lines[2].numbers, ElementsAre(25));

    values.start(pages, now += 1h);
    EXPECT_THAT(values.fill(pages[0], now)[1].numbers, ElementsAre());
}

} // namespace
} // namespace lcdfb::test
