// What a luma program gains and pays under `lcdfbctl run --as`, with no line of it changed.

#include "bench.hpp"
#include "luma.hpp"
#include "rig/bus_cost.hpp"
#include "scene_rows.hpp"

namespace lcdfb::bench {
namespace {

/// For the frames after the first.
struct Spent {
    double wire_bytes = 0;
    double frames = 0;
    double cpu = 0; ///< In microseconds, of lcdfbctl and the daemon.
};

Spent run_unchanged(const test::Animation& frames)
{
    test::Daemon daemon(test::panel_config("ssd1306") + "repair = 0\n");
    const std::string script = LCDFB_SOURCE_DIR "/tests/run/programs/luma_oled.py";
    test::Process program({test::program("lcdfbctl"), "run", "--as", "ssd1306", "--",
                           "/usr/bin/python3", script, "1", "ssd1306", "128", "64"},
                          daemon.environment());
    protocol::Connection connection(daemon.runtime_dir());

    std::size_t sent = 0;
    const auto show_up_to = [&](std::size_t end) {
        for (; sent < end; ++sent)
            program.write(std::string(frames[sent].pixels.begin(), frames[sent].pixels.end()));
        const auto is_drawn = [&] { return test::split(program.out(), '\n').size() == end; };
        const auto is_shown = [&] { return daemon.glass("ssd1306") == frames[end - 1]; };
        if (!test::eventually(is_drawn))
            throw Error("the luma program did not draw: {}", program.err());
        // Before the screenshots, which are no part of the program's cost.
        const double cpu = cpu_so_far(program.pid()) + cpu_so_far(daemon.process().pid());
        if (!test::eventually(is_shown))
            throw Error("the luma program's frame {} is not on the glass", end);
        const protocol::Json stats = connection.call("GetStats").parameters.at("panels").at(0);
        return Spent{stats.at("wire_bytes"), stats.at("frames"), cpu};
    };
    const Spent first = show_up_to(1);
    const Spent all = show_up_to(frames.size());
    return {all.wire_bytes - first.wire_bytes, all.frames - first.frames, all.cpu - first.cpu};
}

} // namespace

void report_unchanged_program(const Scenes& scenes)
{
    const Luma& luma = *find_luma("ssd1306_i2c");
    const config::PanelConfig config = test::panel_from(test::wiring_named(luma.wiring).keys);

    fmt::print("\nAn unchanged luma program under `lcdfbctl run --as ssd1306`, for a frame.\n\n");
    SceneRows::print_heading();
    SceneRows rows;
    std::optional<double> dashboard;
    for (std::size_t scene = 0; scene < test::scene_names.size(); ++scene) {
        const auto frames = scenes.get(test::scene_names[scene], config.profile);
        if (!frames)
            continue;
        const auto count = static_cast<double>(frames->size() - 1);
        const auto own_bytes = static_cast<double>(luma.traffic(*frames).i2c_bytes);
        const Spent spent = run_unchanged(*frames);
        rows.set("its own bytes", scene, own_bytes / count);
        rows.set("bytes on the wire", scene, spent.wire_bytes / count);
        rows.set("in % of its own", scene, 100 * spent.wire_bytes / own_bytes);
        rows.set("% of frames sent", scene, 100 * spent.frames / count);
        rows.set("added CPU, us", scene, spent.cpu / count);
        if (test::scene_names[scene] == "dashboard")
            dashboard = spent.wire_bytes / own_bytes;
    }
    rows.print(luma.wiring);
    if (dashboard)
        fmt::print("{:24}{:11.3f}  target a third: {}\n", "dashboard's bytes", *dashboard,
                   verdict(*dashboard <= 1.0 / 3));
}

} // namespace lcdfb::bench
