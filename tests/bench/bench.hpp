#pragma once

#include "base/mapping.hpp"
#include "controller/chips.hpp"
#include "protocol/connection.hpp"
#include "rig/animations.hpp"
#include "support/files.hpp"

#include <algorithm>
#include <chrono>
#include <ctime>
#include <filesystem>

namespace lcdfb::bench {

using Stopwatch = std::chrono::steady_clock;

inline double microseconds(Stopwatch::duration time)
{
    return std::chrono::duration<double, std::micro>(time).count();
}

inline double median_of(std::vector<double> times)
{
    std::ranges::sort(times);
    return times[times.size() / 2];
}

/// Of all threads of `process`, a folder of /proc.
inline long context_switches(const std::string& process)
{
    long count = 0;
    for (const auto& thread : std::filesystem::directory_iterator(process + "/task"))
        count += test::status_figure(thread.path(), "voluntary_ctxt_switches") +
                 test::status_figure(thread.path(), "nonvoluntary_ctxt_switches");
    return count;
}

/// In microseconds, of all threads.
inline double cpu_so_far(pid_t process)
{
    clockid_t clock{};
    timespec time{};
    if (::clock_getcpuclockid(process, &clock) != 0 || ::clock_gettime(clock, &time) < 0)
        throw Error("cannot read the CPU time of process {}", process);
    return static_cast<double>(time.tv_sec) * 1e6 + static_cast<double>(time.tv_nsec) / 1e3;
}

inline const char* verdict(bool met)
{
    return met ? "met" : "MISSED";
}

/// Where the animations come from: a folder, or the generator if it is empty.
struct Scenes {
    std::string folder;

    std::optional<test::Animation> get(std::string_view scene,
                                       const controller::Profile& profile) const
    {
        const int levels = profile.chip->levels;
        if (folder.empty())
            return test::generate_animation(scene, profile.width, profile.height, levels);
        auto frames = test::load_animation(folder, scene, profile.width, profile.height, levels);
        if (frames && frames->size() < 2)
            throw Error("the scene {} in {} has under two frames; the first is not counted", scene,
                        folder);
        return frames;
    }
};

/// A client with one gray surface on the ST7565R, each commit of which changes one dot.
class Blinker {
public:
    Blinker(const std::string& runtime_dir, pixel::Rect area) : connection_(runtime_dir)
    {
        const protocol::Reply reply = connection_.call(
            "CreateSurface",
            {{"panel", "st7565r"},
             {"format", "gray8"},
             {"area",
              {{"x", area.x}, {"y", area.y}, {"width", area.width}, {"height", area.height}}}});
        commit_ = {{"surface", reply.parameters.at("surface")}};
        pixels_ =
            Mapping(reply.descriptor.get(), static_cast<std::size_t>(area.width) * area.height,
                    Mapping::Access::read_write);
    }

    void commit()
    {
        pixels_.bytes()[0] ^= 0xff;
        frame_ = connection_.call("Commit", commit_).parameters.at("frame");
    }

    void wait() { connection_.call("Wait", {{"panel", "st7565r"}, {"frame", frame_}}); }

private:
    protocol::Connection connection_;
    protocol::Json commit_;
    Mapping pixels_;
    std::uint64_t frame_ = 0;
};

void report_bus_cost(const Scenes& scenes);
void report_noisy_camera();
void report_cpu(const Scenes& scenes);
void report_luma_program(const Scenes& scenes);
void report_unchanged_program(const Scenes& scenes);
void report_commands();
void report_latency();
void report_footprint();
void report_lcdproc();
void report_status_pages();

} // namespace lcdfb::bench
