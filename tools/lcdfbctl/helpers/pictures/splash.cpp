#include "chosen_panel.hpp"
#include "commands.hpp"
#include "common/connect.hpp"
#include "fitting.hpp"
#include "text_rows.hpp"

#include "base/file.hpp"
#include "base/log.hpp"
#include "base/names.hpp"
#include "config/load.hpp"
#include "display/setup.hpp"
#include "display/stored_picture.hpp"
#include "screenshot/screenshot.hpp"
#include "text/loss_watch.hpp"

namespace lcdfb::commands {
namespace {

void draw_text(codec::Input& input, const config::PanelConfig& panel, display::Frame& frame)
{
    if (holds_picture(input))
        throw Error("{} is a picture, and this is a character panel; give a text file whose name "
                    "ends in .txt",
                    input.name());
    const text::Lines rows = read_text_rows(input);
    const int columns = panel.profile.width;
    std::ptrdiff_t widest = 0;
    for (const std::u32string& row : rows)
        widest = std::max(widest, std::ssize(row));
    if (widest > columns || std::ssize(rows) > panel.profile.height)
        throw Error("{} needs {}x{} cells, and the panel has {}x{}; shorten the text", input.name(),
                    widest, rows.size(), columns, panel.profile.height);

    const std::u32string page = text::to_page(rows, columns, panel.profile.height);
    std::ranges::transform(page, frame.cells.begin(),
                           [](char32_t each) { return text::Cell{each}; });
    const auto read_glass = [&] { return screenshot_of(panel.profile, {}, frame).text; };
    if (const std::optional<std::string> loss =
            text::LossWatch().check({page, columns}, read_glass))
        log::warning("{}", *loss);
}

display::Frame read_splash(const std::string& path, const config::PanelConfig& panel,
                           const display::Geometry& geometry, const Fitting& fitting)
{
    codec::Input input(path);
    display::Frame frame = blank_frame(geometry);
    if (panel.profile.chip->has_cells) {
        draw_text(input, panel, frame);
        return frame;
    }
    // This is as much of the daemon's description of the panel as fitting a picture needs.
    const proxy::PanelInfo info{.width = geometry.width,
                                .height = geometry.height,
                                .levels = geometry.levels,
                                .paper = geometry.paper,
                                .dither = panel.dither == config::Dither::none ? "none" : ""};
    frame.gray = read_fitted(input, fitting.target(info, scaling::Dither::diffusion));
    return frame;
}

/// Writes the splash beside the configuration, where lcdfbd looks if it has stored none itself.
void supply_splash(const std::string& when, const Arguments& arguments)
{
    const Fitting fitting(arguments);
    const std::string config = arguments.text("--config").value_or(config::default_path);
    const std::vector<config::PanelConfig> panels = config::load(config);
    if (panels.empty())
        throw Error("{0} has no panel; add one with `lcdfbctl setup --config {0}`", config);
    const config::PanelConfig panel =
        chosen_panel(panels, proxy::Selection::or_default(arguments.panel), config);
    const display::Geometry geometry = display::geometry_of(panel.profile, panel.orientation);
    const display::Frame frame = read_splash(arguments.operands.back(), panel, geometry, fitting);

    const std::string path = beside(config, display::splash_file_name(panel.name, when));
    replace_file(path, encode_picture(frame, geometry));
    print(fmt::format("Wrote {}. A picture that lcdfbd has stored itself comes first, until "
                      "`lcdfbctl splash {} --clear`.\n",
                      path, when));
}

int splash(const Arguments& arguments)
{
    const std::string when = lower_case(arguments.operands.front());
    if (when != "start" && when != "stop")
        throw UsageError("splash cannot be '{}'; choose start or stop", when);
    if (arguments.operands.size() > 2)
        throw UsageError("splash takes one file; see `lcdfbctl splash --help`");
    if (arguments.has("--clear") && (arguments.operands.size() == 2 || arguments.has("--config")))
        throw UsageError("--clear takes no file, and removes only what the daemon stored; to "
                         "remove a splash beside the configuration, delete PANEL.{}.splash there",
                         when);
    if (arguments.operands.size() == 2) {
        supply_splash(when, arguments);
        return 0;
    }

    for (const char* flag : {"--config", "--fit", "--dither"}) {
        if (arguments.has(flag))
            throw UsageError("{} needs a file, as in `lcdfbctl splash {} logo.png`", flag, when);
    }
    ChosenPanel(arguments).panel.set_splash(
        when == "start" ? proxy::Splash::start : proxy::Splash::stop, arguments.has("--clear"));
    return 0;
}

} // namespace

Command splash_command()
{
    return {{"WHEN",
             "start or stop. It stores the bottom layer; if a picture or text file follows, it "
             "stores that beside the configuration, and needs no daemon",
             1, 2},
            {{"--clear", "", "Remove the picture that the daemon stored"},
             {"--config", "FILE",
              fmt::format("With a file: the configuration (default {})", config::default_path)},
             Fitting::fit_flag(),
             dither_flag()},
            splash};
}

} // namespace lcdfb::commands
