#include "plan/windows.hpp"

#include <numeric>
#include <utility>

namespace lcdfb::plan {
namespace {

using pixel::Rect;

/// The search drops a band once it costs this many window commands more than the best one. Making
/// the band taller could save at most the commands of its windows, and few bands have more windows
/// than this.
constexpr int windows_of_slack = 8;

/// Calls `visit(x, width)` for the cheapest windows over a band's columns.
template <typename Visitor>
void for_each_window(const RowMask& columns, int height, const WindowModel& model, Visitor visit)
{
    const Duration overhead = model.set_columns + model.start;
    const Duration column_cost = height * model.unit;
    int left = 0;
    int right = 0;
    const auto finish = [&] {
        const int width = std::max(right - left, model.narrowest);
        visit(std::min(left, model.columns - width), width);
    };
    columns.for_each_run([&](int begin, int end) {
        if (right == 0) {
            left = begin;
        } else if ((begin - right) * column_cost > overhead) {
            finish();
            left = begin;
        }
        right = end;
    });
    if (right > 0)
        finish();
}

Duration band_cost(const RowMask& columns, int height, const WindowModel& model)
{
    Duration cost = model.set_row;
    for_each_window(columns, height, model, [&](int, int width) {
        cost += model.set_columns + model.start + width * height * model.unit;
    });
    return cost;
}

bool changes_within(const RowMask& row, const Rect& window)
{
    bool found = false;
    row.for_each_run(
        [&](int begin, int end) { found = found || (begin < window.right() && end > window.x); });
    return found;
}

void add_band(Changes changes, int top, int bottom, const WindowModel& model, Plan& plan)
{
    RowMask columns;
    for (int row = top; row < bottom; ++row)
        columns |= changes[row];
    for_each_window(columns, bottom - top, model, [&](int x, int width) {
        plan.regions.push_back({x, top, width, bottom - top});
    });
}

/// Trims unchanged rows off each window, where that is cheaper. Trimming may take a row command for
/// this window and another for the next. On some chips, trimming the bottom is free.
void trim_windows(Changes changes, const WindowModel& model, std::vector<Rect>& windows)
{
    for (std::size_t i = 0; i < windows.size(); ++i) {
        const auto cost = [&](const Rect& window) {
            return model.cost(i > 0 ? windows[i - 1] : Rect{}, window) +
                   (i + 1 < windows.size() ? model.jump(window, windows[i + 1]) : Duration{});
        };
        Rect shorter = windows[i];
        while (!changes_within(changes[shorter.bottom() - 1], shorter))
            --shorter.height;
        Rect tight = shorter;
        for (; !changes_within(changes[tight.y], tight); --tight.height)
            ++tight.y;
        for (const Rect& trimmed : {shorter, tight}) {
            if (cost(trimmed) <= cost(windows[i]))
                windows[i] = trimmed;
        }
    }
}

using BandEnds = std::array<int, WindowModel::most_rows>;

/// For each row at which a band may start, finds where the best band ends. It uses dynamic
/// programming from the last row up. A cut between two equal rows never saves anything, so such
/// cuts are not tried.
BandEnds choose_bands(Changes changes, const WindowModel& model)
{
    const int rows = static_cast<int>(changes.size());
    const Duration slack = model.set_row + windows_of_slack * (model.set_columns + model.start);
    std::array<Duration, WindowModel::most_rows + 1> cost_from{};
    BandEnds next_cut{};
    BandEnds ends{};

    for (int top = rows - 1; top >= 0; --top) {
        next_cut[top] =
            top + 1 < rows && changes[top] == changes[top + 1] ? next_cut[top + 1] : top + 1;
        if (top > 0 && changes[top] == changes[top - 1])
            continue;
        ends[top] = next_cut[top];
        cost_from[top] = changes[top].any() ? Duration::max() : cost_from[ends[top]];

        RowMask columns;
        for (int row = top; row < rows && changes[top].any(); row = next_cut[row]) {
            if (!changes[row].any())
                continue;
            columns |= changes[row];
            const int end = next_cut[row];
            const Duration cost = band_cost(columns, end - top, model) + cost_from[end];
            if (cost <= cost_from[top]) {
                cost_from[top] = cost;
                ends[top] = end;
            } else if (cost - slack > cost_from[top]) {
                break;
            }
        }
    }
    return ends;
}

Duration total_cost(std::span<const Rect> windows, const WindowModel& model, Rect held = {})
{
    Duration cost{};
    for (const Rect& window : windows)
        cost += model.cost(std::exchange(held, window), window);
    return cost;
}

/// Returns the change in cost if `windows[kept]` grew to `both` and the later `windows[dropped]`
/// were removed.
Duration cost_of_joining(std::span<const Rect> windows, std::size_t kept, std::size_t dropped,
                         Rect both, const WindowModel& model)
{
    Rect previous = kept > 0 ? windows[kept - 1] : Rect{};
    const std::size_t end = std::min(dropped + 2, windows.size());
    Duration change = -total_cost(windows.subspan(kept, end - kept), model, previous);
    for (std::size_t i = kept; i < end; ++i) {
        const Rect window = i == kept ? both : windows[i];
        if (i != dropped)
            change += model.cost(std::exchange(previous, window), window);
    }
    return change;
}

/// Joins windows where one is cheaper than two, as when a band's edge has split a changed area.
void join_neighbours(std::vector<Rect>& windows, const WindowModel& model)
{
    constexpr std::size_t reach = 16;
    const Duration overhead = model.set_row + model.set_columns + model.start;
    const auto area = [](const Rect& window) { return window.width * window.height; };
    for (std::size_t kept = 0; kept < windows.size(); ++kept) {
        for (std::size_t other = kept + 1; other < std::min(kept + reach, windows.size());) {
            const Rect both = bounding_box(windows[kept], windows[other]);
            const int waste = area(both) - area(windows[kept]) - area(windows[other]);
            if (waste * model.unit < overhead &&
                cost_of_joining(windows, kept, other, both, model) < Duration{}) {
                windows[kept] = both;
                windows.erase(windows.begin() + static_cast<std::ptrdiff_t>(other));
            } else {
                ++other;
            }
        }
    }
}

} // namespace

void plan_windows(Changes changes, const WindowModel& model, Plan& plan)
{
    plan.clear();
    const BandEnds ends = choose_bands(changes, model);
    for (int top = 0; top < std::ssize(changes); top = ends[top])
        add_band(changes, top, ends[top], model, plan);
    trim_windows(changes, model, plan.regions);
    join_neighbours(plan.regions, model);
    plan.cost = total_cost(plan.regions, model);
    plan.bring_neighbours_together(
        [&](const Rect& from, const Rect& to) { return model.jump(from, to); });

    const Rect all =
        std::accumulate(plan.regions.begin(), plan.regions.end(), Rect{}, pixel::bounding_box);
    if (!all.empty() && model.cost({}, all) < plan.cost) {
        plan.regions.assign(1, all);
        plan.cost = model.cost({}, all);
    }
}

} // namespace lcdfb::plan
