#include "host.hpp"

#include "base/error.hpp"
#include "base/file.hpp"
#include "base/strings.hpp"

#include <sys/statvfs.h>

#include <array>
#include <charconv>
#include <cmath>
#include <filesystem>
#include <numeric>
#include <set>
#include <utility>

namespace lcdfb::status {
namespace {

using namespace std::chrono_literals;

/// The numbers that follow `key` at the start of a line, or those of the first line.
std::vector<double> numbers_in(std::string_view text, std::string_view key = "")
{
    std::vector<double> numbers;
    while (!text.empty()) {
        std::string_view line = trimmed(take_line(text));
        if (!line.starts_with(key))
            continue;
        for (line.remove_prefix(key.size()); !(line = trimmed(line)).empty();) {
            double number = 0;
            const auto [end, error] = std::from_chars(line.begin(), line.end(), number);
            if (error != std::errc())
                break;
            numbers.push_back(number);
            line = {end, line.end()};
        }
        break;
    }
    return numbers;
}

Reading percent(double share)
{
    const double number = std::clamp(100 * share, 0.0, 100.0);
    return {fmt::format("{:.0f}%", number), number};
}

/// With at most three digits, such as "512M" or "1.6G".
Reading amount(double bytes, std::string_view unit = "")
{
    double shown = bytes / 1024;
    std::string_view prefixes = "KMGTP";
    for (; shown >= 999.5 && prefixes.size() > 1; prefixes.remove_prefix(1))
        shown /= 1024;
    return {fmt::format("{:.{}f}{}{}", shown, shown < 9.95 ? 1 : 0, prefixes.front(), unit), bytes};
}

/// The names in a folder, in order. A folder that cannot be read has none.
std::set<std::string> entries_of(const std::string& folder)
{
    std::set<std::string> names;
    std::error_code error;
    for (std::filesystem::directory_iterator at(folder, error), end; !error && at != end;
         at.increment(error))
        names.insert(at->path().filename());
    return names;
}

} // namespace

Host::Host(std::string root, ListAddresses list_addresses)
    : root_(std::move(root)), list_addresses_(std::move(list_addresses))
{
}

const std::vector<Host::Reader>& Host::readers()
{
    static const std::vector<Reader> all{
        {&Host::read_hostname, {"hostname"}},
        {&Host::read_address, {"ip"}},
        {&Host::read_cpu, {"cpu"}},
        {&Host::read_load, {"load"}},
        {&Host::read_temperature, {"temperature"}},
        {&Host::read_memory, {"memory", "memory_used", "memory_total"}},
        {&Host::read_disk, {"disk", "disk_used", "disk_total"}},
        {&Host::read_traffic, {"download", "upload"}},
        {&Host::read_uptime, {"uptime"}},
        {&Host::read_clock, {"time", "date"}},
    };
    return all;
}

std::vector<std::string> Host::names()
{
    std::vector<std::string> names;
    for (const Reader& reader : readers())
        names.insert(names.end(), reader.names.begin(), reader.names.end());
    return names;
}

void Host::advance(Deadline now)
{
    now_ = now;
    readings_.clear();
    done_.clear();
    // A sensor's driver may be loaded after we start.
    if (now >= sensors_expire_)
        find_sensors();
    // Most dips last only a moment, and the warning has to last until someone looks.
    if (!voltage_alarm_.empty() && file(voltage_alarm_).starts_with('1'))
        warn_until_ = now + 1min;
}

const Reading* Host::find(const std::string& name)
{
    for (const Reader& reader : readers()) {
        if (std::ranges::count(reader.names, name) > 0 && std::ranges::count(done_, &reader) == 0) {
            done_.push_back(&reader);
            (this->*reader.read)();
        }
    }
    const auto found = readings_.find(name);
    return found != readings_.end() ? &found->second : nullptr;
}

void Host::read_hostname()
{
    if (const std::string name = file("/proc/sys/kernel/hostname"); !name.empty())
        readings_["hostname"] = {name};
}

void Host::read_address()
{
    const std::optional<Address> address =
        choose_address(list_addresses_(), file("/proc/net/route"));
    readings_["ip"] = {address ? address->text : "no network"};
    const std::string before = std::exchange(interface_, address ? address->interface : "");
    if (interface_ != before)
        traffic_.reset();
    interface_expires_ = now_ + 10s;
}

void Host::read_cpu()
{
    // User, nice, system, idle, iowait, irq, softirq and steal. The guests' time is in the first
    // two.
    const std::vector<double> ticks = numbers_in(file("/proc/stat"), "cpu ");
    if (ticks.size() < 8)
        return;
    const Counts counts{ticks[3] + ticks[4], std::accumulate(&ticks[0], &ticks[7] + 1, 0.0), now_};
    const std::optional<Counts> before = std::exchange(cpu_, counts);
    readings_["cpu"] =
        before && counts.second > before->second
            ? percent(1 - (counts.first - before->first) / (counts.second - before->second))
            : Reading{"..."};
}

void Host::read_load()
{
    if (const std::vector<double> load = numbers_in(file("/proc/loadavg")); !load.empty())
        readings_["load"] = {fmt::format("{:.2f}", load[0]), load[0]};
}

void Host::read_temperature()
{
    if (thermometer_.empty())
        return;
    if (const std::vector<double> milli = numbers_in(file(thermometer_)); !milli.empty())
        readings_["temperature"] = {fmt::format("{}°C", std::lround(milli[0] / 1000)),
                                    milli[0] / 1000};
}

void Host::read_memory()
{
    const std::string text = file("/proc/meminfo");
    const std::vector<double> total = numbers_in(text, "MemTotal:");
    const std::vector<double> free = numbers_in(text, "MemAvailable:");
    if (!total.empty() && !free.empty())
        set_usage("memory", (total[0] - free[0]) * 1024, free[0] * 1024, total[0] * 1024);
}

void Host::read_disk()
{
    struct statvfs disk {};
    if (::statvfs((root_ + "/").c_str(), &disk) < 0)
        return;
    const auto bytes = [&](auto blocks) { return static_cast<double>(blocks * disk.f_frsize); };
    // As for df(1), the blocks that are kept for root are neither used nor free.
    set_usage("disk", bytes(disk.f_blocks - disk.f_bfree), bytes(disk.f_bavail),
              bytes(disk.f_blocks));
}

void Host::read_traffic()
{
    if (now_ >= interface_expires_)
        find("ip");
    constexpr std::size_t sent_column = 8;
    const std::vector<double> bytes = numbers_in(file("/proc/net/dev"), interface_ + ":");
    if (bytes.size() <= sent_column)
        return;
    const Counts counts{bytes[0], bytes[sent_column], now_};
    const std::optional<Counts> before = std::exchange(traffic_, counts);
    const auto rate = [&](double Counts::*count) {
        // Some drivers have 32-bit counters, which wrap around.
        if (!before || counts.*count < *before.*count)
            return Reading{"..."};
        const std::chrono::duration<double> time = now_ - before->time;
        return amount((counts.*count - *before.*count) / time.count(), "B/s");
    };
    readings_["download"] = rate(&Counts::first);
    readings_["upload"] = rate(&Counts::second);
}

void Host::read_uptime()
{
    const std::vector<double> seconds = numbers_in(file("/proc/uptime"));
    if (seconds.empty())
        return;
    const auto minutes = static_cast<int>(seconds[0] / 60);
    const int hours = minutes / 60;
    readings_["uptime"] = {hours >= 24  ? fmt::format("{}d {}h", hours / 24, hours % 24)
                           : hours >= 1 ? fmt::format("{}h {}m", hours, minutes % 60)
                                        : fmt::format("{} min", minutes),
                           seconds[0]};
}

void Host::read_clock()
{
    const std::time_t now = std::time(nullptr);
    std::tm local{};
    // This notices a new time zone.
    ::tzset();
    std::array<char, 32> date{};
    if (::localtime_r(&now, &local) == nullptr ||
        std::strftime(date.data(), date.size(), "%a %-d %b", &local) == 0)
        return;
    readings_["time"] = {fmt::format("{:02}:{:02}", local.tm_hour, local.tm_min)};
    readings_["date"] = {date.data()};
}

void Host::find_sensors()
{
    std::string of_cpu;
    std::string of_anything;
    for (const std::string& entry : entries_of(root_ + "/sys/class/thermal")) {
        const std::string folder = "/sys/class/thermal/" + entry;
        if (!entry.starts_with("thermal_zone") || file(folder + "/temp").empty())
            continue;
        const std::string type = file(folder + "/type");
        if (of_cpu.empty() &&
            (type.starts_with("cpu") || type.starts_with("soc") || type == "x86_pkg_temp"))
            of_cpu = folder + "/temp";
        if (of_anything.empty())
            of_anything = folder + "/temp";
    }
    for (const std::string& entry : entries_of(root_ + "/sys/class/hwmon")) {
        const std::string folder = "/sys/class/hwmon/" + entry;
        const std::string name = file(folder + "/name");
        if (name == "rpi_volt")
            voltage_alarm_ = folder + "/in0_lcrit_alarm";
        else if (of_cpu.empty() &&
                 (name == "coretemp" || name == "k10temp" || name == "cpu_thermal"))
            of_cpu = folder + "/temp1_input";
    }
    thermometer_ = of_cpu.empty() ? of_anything : of_cpu;
    sensors_expire_ = now_ + 1min;
}

void Host::set_usage(const std::string& name, double used, double free, double total)
{
    if (used + free <= 0)
        return;
    readings_[name] = percent(used / (used + free));
    readings_[name + "_used"] = amount(used);
    readings_[name + "_total"] = amount(total);
}

std::string Host::file(const std::string& path) const
{
    constexpr std::size_t largest = std::size_t{1} << 20;
    try {
        return std::string(trimmed(read_file_if_present(root_ + path, largest).value_or(""), "\n"));
    } catch (const Error&) {
        // Reading fails on a sensor that is switched off. Treat that sensor as missing.
        return {};
    }
}

} // namespace lcdfb::status
