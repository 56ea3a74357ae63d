#include "api/describe.hpp"

#include "api/controls.hpp"

#include <nlohmann/json.hpp>

#include <cmath>

namespace lcdfb::api {
namespace {

std::string_view dither_name(config::Dither dither)
{
    switch (dither) {
    case config::Dither::colour:
        return "colour";
    case config::Dither::all:
        return "all";
    case config::Dither::none:
        break;
    }
    return "none";
}

} // namespace

nlohmann::json describe_panel(const panel::ServedPanel& panel)
{
    const config::PanelConfig& config = panel.config();
    const display::Geometry& geometry = panel.geometry();
    nlohmann::json result{{"name", config.name},
                          {"module", config.module},
                          {"controller", config.profile.chip->name},
                          {"interface", config.interface},
                          {"width", geometry.width},
                          {"height", geometry.height},
                          {"levels", geometry.levels},
                          {"paper", geometry.paper == pixel::black ? "black" : "white"},
                          {"framebuffer", panel.framebuffer().path()},
                          {"fb_format", pixel::name_of(config.fb_format)},
                          {"dither", dither_name(config.dither)},
                          {"scroll_step", config.profile.chip->scroll_step},
                          {"simulated", panel.simulated()}};
    if (geometry.columns > 0) {
        result["columns"] = geometry.columns;
        result["rows"] = geometry.rows;
        result["cell_height"] = config.profile.cell_height;
    }
    return result;
}

nlohmann::json describe_status(const panel::ServedPanel& panel)
{
    const worker::Status status = panel.status();
    nlohmann::json result{{"name", panel.name()},
                          {"state", name_of(status.state)},
                          {"controls", describe_controls(panel)},
                          {"held", describe_held(panel)},
                          {"idle", status.idle},
                          {"surfaces", panel.surface_count()}};
    if (!status.error.empty())
        result["error"] = status.error;
    if (const std::optional<panel::Dark> dark = panel.why_dark(status))
        result["dark"] = name_of(*dark);
    if (const std::optional<double> voltage =
            worker::drive_voltage(panel.config(), panel.present_controls()))
        result["voltage"] = std::round(*voltage * 100) / 100;
    if (panel.simulated())
        result["violations"] = status.violations.value_or(0);
    return result;
}

nlohmann::json describe_stats(const panel::ServedPanel& panel)
{
    const worker::Stats stats = panel.status().stats;
    return {{"name", panel.name()},           {"frames", stats.frames},
            {"drops", stats.drops},           {"scrolls", stats.scrolls},
            {"wire_bytes", stats.wire_bytes}, {"kernel_calls", stats.kernel_calls},
            {"errors", stats.errors},         {"repairs", stats.repairs}};
}

nlohmann::json describe_progress(const panel::ServedPanel& panel, const worker::Status& status,
                                 worker::FrameNumber shown)
{
    nlohmann::json result{
        {"frame", shown}, {"state", name_of(status.state)}, {"held", describe_held(panel)}};
    if (!status.error.empty())
        result["error"] = status.error;
    if (const std::optional<panel::Dark> dark = panel.why_dark(status))
        result["dark"] = name_of(*dark);
    return result;
}

} // namespace lcdfb::api
