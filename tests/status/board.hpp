#pragma once

#include "status/host.hpp"
#include "support/files.hpp"

#include <fmt/core.h>

namespace lcdfb::test {

/// The /proc and /sys of a Raspberry Pi.
struct FakeBoard {
    FakeBoard()
    {
        root.write("proc/sys/kernel/hostname", "raspberrypi\n");
        root.write("proc/loadavg", "0.42 0.30 0.25 1/183 4242\n");
        root.write("proc/uptime", "274000.12 1000000.00\n");
        root.write("proc/meminfo", "MemTotal:        4000000 kB\nMemFree:          100000 kB\n"
                                   "MemAvailable:    3000000 kB\n");
        root.write("sys/class/thermal/thermal_zone0/type", "cpu-thermal\n");
        root.write("sys/class/thermal/thermal_zone0/temp", "48686\n");
        root.write("sys/class/hwmon/hwmon1/name", "rpi_volt\n");
        set_undervoltage(false);
        set_ticks(0, 0);
        set_traffic(0, 0);
    }

    void set_undervoltage(bool on) const
    {
        root.write("sys/class/hwmon/hwmon1/in0_lcrit_alarm", on ? "1\n" : "0\n");
    }

    void set_ticks(int busy, int idle) const
    {
        root.write("proc/stat", fmt::format("cpu  {0} 0 {0} {1} {1} 0 0 0 {0} 0\n"
                                            "cpu0 1 2 3 4 5 6 7 8 9 10\n",
                                            busy, idle));
    }

    void set_traffic(std::uint64_t received, std::uint64_t sent) const
    {
        root.write("proc/net/dev", fmt::format("Inter-|   Receive\n face |bytes\n"
                                               " veth0: 7 7 7 7 7 7 7 7 7 7 7 7 7 7 7 7\n"
                                               "  eth0:{} 1 0 0 0 0 0 0 {} 1 0 0 0 0 0 0\n",
                                               received, sent));
    }

    status::Host host() const
    {
        return status::Host(root.path(), [this] { return addresses; });
    }

    TempDir root;
    std::vector<status::Address> addresses{{"eth0", "192.168.1.23"}};
};

} // namespace lcdfb::test
