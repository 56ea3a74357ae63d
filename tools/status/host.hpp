#pragma once

#include "base/poll.hpp"
#include "network.hpp"
#include "reading.hpp"

#include <functional>

namespace lcdfb::status {

/// Reads the built-in values, such as the CPU load, from the system. A value is read only if it is
/// asked for, and at most once between two calls of advance().
class Host {
public:
    using ListAddresses = std::function<std::vector<Address>()>;

    /// /proc and /sys are below `root`.
    explicit Host(std::string root = "", ListAddresses list_addresses = live_addresses);

    static std::vector<std::string> names();

    /// Starts a new sample. A rate is the average since the last sample in which it was read.
    void advance(Deadline now);
    /// Null if the board does not have this value.
    const Reading* find(const std::string& name);
    /// Whether a Pi's supply has been too low within the last minute.
    bool has_undervoltage() const { return now_ < warn_until_; }

private:
    struct Reader {
        void (Host::*read)();
        std::vector<std::string> names;
    };

    /// Two counters that only rise.
    struct Counts {
        double first = 0;
        double second = 0;
        Deadline time;
    };

    static const std::vector<Reader>& readers();

    void read_hostname();
    void read_address();
    void read_cpu();
    void read_load();
    void read_temperature();
    void read_memory();
    void read_disk();
    void read_traffic();
    void read_uptime();
    void read_clock();

    void find_sensors();
    void set_usage(const std::string& name, double used, double free, double total);
    /// Empty if it cannot be read.
    std::string file(const std::string& path) const;

    std::string root_;
    ListAddresses list_addresses_;
    Deadline now_;
    Readings readings_;
    std::vector<const Reader*> done_;

    std::optional<Counts> cpu_;
    std::optional<Counts> traffic_;
    std::string interface_;
    Deadline interface_expires_;

    std::string thermometer_;
    std::string voltage_alarm_;
    Deadline sensors_expire_;
    Deadline warn_until_;
};

} // namespace lcdfb::status
