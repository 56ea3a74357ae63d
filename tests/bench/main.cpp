#include "base/log.hpp"
#include "bench.hpp"

#include <cerrno>
#include <cstdlib>
#include <filesystem>

int main(int argc, char** argv)
{
    using namespace lcdfb;
    try {
        const bench::Scenes scenes{argc == 2 ? argv[1] : ""};
        if (argc > 2 || (argc == 2 && !std::filesystem::is_directory(scenes.folder))) {
            log::error("give no argument, or a folder of SCENE-WIDTHxHEIGHTxLEVELS.pgm[.xz]");
            return 2;
        }
        // The daemon's files are to be on a tmpfs, as /run is on a board.
        if (std::filesystem::is_directory("/dev/shm") && ::setenv("TMPDIR", "/dev/shm", 0) < 0)
            throw Error("cannot set TMPDIR: {}", describe_errno(errno));
        bench::report_bus_cost(scenes);
        bench::report_noisy_camera();
        bench::report_cpu(scenes);
        bench::report_luma_program(scenes);
        bench::report_unchanged_program(scenes);
        bench::report_commands();
        bench::report_latency();
        bench::report_footprint();
        bench::report_lcdproc();
        bench::report_status_pages();
        return 0;
    } catch (const std::exception& error) {
        log::error("{}", error.what());
        return 1;
    }
}
