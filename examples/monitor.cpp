// A system monitor for any panel: a graph of processor load above a bar of the memory in use.
//
//     c++ monitor.cpp $(pkg-config --cflags --libs lcdfb-draw) -o monitor && ./monitor [PANEL]
#include <lcdfb-draw.hpp>

#include <algorithm>
#include <fstream>
#include <iostream>
#include <limits>
#include <map>
#include <numeric>

namespace {

using namespace lcdfb::client;

class ProcessorLoad {
public:
    /// From 0 to 1, since the last call.
    double sample()
    {
        std::ifstream stat("/proc/stat");
        stat.ignore(sizeof "cpu");
        std::array<double, 8> ticks{}; // user, nice, system, idle, iowait, irq, softirq, steal
        for (double& count : ticks)
            stat >> count;
        const double all = std::accumulate(ticks.begin(), ticks.end(), 0.0);
        const double busy = all - ticks[3] - ticks[4];
        const double elapsed = all - std::exchange(all_, all);
        return std::clamp((busy - std::exchange(busy_, busy)) / std::max(elapsed, 1.0), 0.0, 1.0);
    }

private:
    double all_ = 0;
    double busy_ = 0;
};

double memory_in_use()
{
    std::ifstream info("/proc/meminfo");
    std::map<std::string, double> sizes;
    for (std::string name; info >> name >> sizes[name];)
        info.ignore(std::numeric_limits<std::streamsize>::max(), '\n');
    return std::clamp(1 - sizes["MemAvailable:"] / std::max(sizes["MemTotal:"], 1.0), 0.0, 1.0);
}

[[noreturn]] void monitor(const Client& client, const Panel& panel)
{
    const Canvas canvas = Canvas::overlay(panel);
    // Areas count dots, or cells on a character panel.
    const int width = panel.columns() > 0 ? panel.columns() : panel.width();
    const int height = panel.rows() > 0 ? panel.rows() : panel.height();
    const int row = canvas.row_height();
    const int label = 4 * (width / canvas.grid().columns);
    const int bottom = height - row;

    std::vector<double> history(static_cast<std::size_t>(width - label));
    for (ProcessorLoad load;; client.sleep_for(std::chrono::milliseconds(500))) {
        std::rotate(history.begin(), history.begin() + 1, history.end());
        history.back() = load.sample();
        try {
            canvas.draw_text("CPU", Rect{0, 0, label, row});
            canvas.draw_graph(history, Rect{label, 0, width - label, std::max(bottom, 1)}, 0, 1);
            if (bottom > 0) {
                canvas.draw_text("Mem", Rect{0, bottom, label, row});
                canvas.draw_bar(100 * memory_in_use(), Rect{label, bottom, width - label, row});
            }
        } catch (const Error& error) {
            // The sleep brings the overlay back when the daemon is there again.
            if (error.code() != std::errc::connection_reset && error.code() != std::errc::timed_out)
                throw;
        }
    }
}

} // namespace

int main(int argc, char** argv)
{
    try {
        const Client client;
        monitor(client, client.find_panel(argc > 1 ? argv[1] : nullptr));
    } catch (const std::exception& error) {
        std::cerr << "monitor: " << error.what() << '\n';
        return 1;
    }
}
