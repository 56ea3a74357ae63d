// A system monitor: a graph of processor load above a bar of the memory in use. Each is a surface.
//
//     c++ monitor.cpp $(pkg-config --cflags --libs lcdfb) -o monitor && ./monitor [PANEL]
#include <lcdfb.hpp>

#include <algorithm>
#include <fstream>
#include <iostream>
#include <limits>
#include <map>
#include <numeric>
#include <thread>

namespace {

using namespace lcdfb::client;

constexpr std::uint8_t black = 0;
constexpr std::uint8_t gray = 100;
constexpr std::uint8_t white = 255;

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

/// Shifts the graph left and adds a column. The surface itself is the history.
void add_to_graph(const Surface& graph, double share)
{
    const int last = graph.width() - 1;
    const int top = static_cast<int>((1 - share) * (graph.height() - 1));
    for (int y = 0; y < graph.height(); ++y) {
        std::uint8_t* row = graph.row(y);
        std::copy_n(row + 1, last, row);
        row[last] = y < top ? white : y == top ? black : gray;
    }
    graph.commit();
}

void draw_bar(const Surface& bar, double share)
{
    for (int y = 0; y < bar.height(); ++y) {
        std::fill_n(bar.row(y), bar.width(), black);
        const int filled = 1 + static_cast<int>(share * (bar.width() - 2));
        if (y > 0 && y < bar.height() - 1)
            std::fill(bar.row(y) + filled, bar.row(y) + bar.width() - 1, white);
    }
    bar.commit();
}

[[noreturn]] void monitor(const Panel& panel)
{
    constexpr int bar_height = 8;
    const int bar_top = panel.height() - bar_height;
    const Surface graph(panel, Format::gray8, {0, 0, panel.width(), bar_top - 2});
    const Surface bar(panel, Format::gray8, {0, bar_top, panel.width(), bar_height});

    for (ProcessorLoad load;; std::this_thread::sleep_for(std::chrono::milliseconds(500))) {
        add_to_graph(graph, load.sample());
        draw_bar(bar, memory_in_use());
    }
}

} // namespace

int main(int argc, char** argv)
{
    try {
        monitor(Client().find_panel(argc > 1 ? argv[1] : nullptr));
    } catch (const std::exception& error) {
        std::cerr << "monitor: " << error.what() << '\n';
        return 1;
    }
}
