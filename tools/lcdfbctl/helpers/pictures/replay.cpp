#include "chosen_panel.hpp"
#include "commands.hpp"
#include "picture_file.hpp"
#include "terminal/terminal.hpp"

#include "base/log.hpp"
#include "base/names.hpp"
#include "codec/xz.hpp"
#include "config/load.hpp"
#include "port/line_names.hpp"
#include "screenshot/screenshot.hpp"
#include "sim/trace.hpp"
#include "simulation/simulated_module.hpp"

#include <algorithm>

namespace lcdfb::commands {
namespace {

constexpr std::size_t largest_trace = std::size_t{1} << 30;

unsigned line_number(const port::Pin& pin)
{
    if (const unsigned* offset = std::get_if<unsigned>(&pin))
        return *offset;
    if (const auto offset = port::header_offset(std::get<std::string>(pin)))
        return *offset;
    throw Error("a trace has no line names; give the number of '{}' in the configuration",
                std::get<std::string>(pin));
}

/// Returns the module at the end of a name, such as "ssd1306-128x32" for "luma-ssd1306-128x32". The
/// size after the chip is optional. Returns nothing if the name does not end in a module of `chip`.
std::optional<std::string> module_ending(std::string_view name, std::string_view chip)
{
    const std::size_t start = name.rfind(fmt::format("-{}", chip));
    if (start == name.npos)
        return std::nullopt;
    const std::string_view module = name.substr(start + 1);
    const std::string_view size = module.substr(chip.size());
    const bool is_size = size.starts_with('-') && size.find('x') != size.npos &&
                         size.find_first_not_of("0123456789x", 1) == size.npos;
    return size.empty() || is_size ? std::optional(std::string(module)) : std::nullopt;
}

/// Returns the module for a trace that does not describe its own. The module and the interface come
/// from the flags, or else from the file's name.
sim::ModuleSpec named_module(const Arguments& arguments)
{
    const std::string& path = arguments.operands.front();
    std::string name = lower_case(path.substr(path.rfind('/') + 1));
    name = name.substr(0, name.find('.'));

    std::optional<std::string> module = arguments.text("--module");
    std::optional<std::string> interface = arguments.text("--interface");
    for (const controller::Chip& chip : controller::chips()) {
        for (const controller::ChipInterface& each : chip.interfaces) {
            const std::string ending = fmt::format("-{}", each.name);
            if (!name.ends_with(ending))
                continue;
            if (const auto found =
                    module_ending(name.substr(0, name.size() - ending.size()), chip.name)) {
                module = module.value_or(*found);
                interface = interface.value_or(std::string(each.name));
            }
        }
    }
    if (!module || !interface)
        throw UsageError("{} does not say what it was sent to; give --module and --interface, or "
                         "--config",
                         path == "-" ? "standard input" : path);
    return sim::with_default_wiring(
        simulated_module(config::unwired_panel(*module, *interface), line_number));
}

sim::ModuleSpec configured_module(const std::string& path, const Arguments& arguments)
{
    const std::vector<config::PanelConfig> panels = config::load(path);
    if (panels.empty())
        throw Error("{} describes no panel; give --module and --interface instead", path);
    return simulated_module(chosen_panel(panels, {arguments.panel}, path), line_number);
}

/// Prefixes the reader's errors, which start with a line number, with the trace's name.
template <typename Read>
auto reading(const codec::Input& input, Read read)
{
    try {
        return read();
    } catch (const Error& error) {
        throw Error("{}: {}", input.name(), error.what());
    }
}

sim::Replay play_trace(const Arguments& arguments)
{
    codec::Input input(arguments.operands.front());
    const std::string trace = codec::read_unpacked(input, largest_trace);

    const auto declared = reading(input, [&] { return sim::declared_panels(trace); });
    const std::optional<std::string> path = arguments.text("--config");
    if (!declared.empty()) {
        for (const char* flag : {"--config", "--module", "--interface"}) {
            if (arguments.has(flag))
                log::warning("{} describes its own panels, so {} is not used", input.name(), flag);
        }
        const std::string name = chosen_panel(declared, {arguments.panel}, input.name()).name;
        return reading(input, [&] { return sim::Replay(trace, name); });
    }
    sim::ModuleSpec spec = path ? configured_module(*path, arguments) : named_module(arguments);
    // A file's name tells the chip, but not which way up the driver's glass was.
    if (!path && !arguments.has("--module"))
        spec = reading(input, [&] { return sim::Replay(trace, spec).bonded_to_suit(); });
    return reading(input, [&] { return sim::Replay(trace, spec); });
}

/// Logs the first violation of each kind, and the total.
void report_violations(const sim::Module& module)
{
    std::vector<sim::Violation::Kind> reported;
    for (const sim::Violation& violation : module.violations()) {
        if (std::find(reported.begin(), reported.end(), violation.kind) != reported.end())
            continue;
        reported.push_back(violation.kind);
        log::warning("violation at {:.3f} ms: {}",
                     std::chrono::duration<double, std::milli>(violation.time).count(),
                     violation.message);
    }
    if (module.violation_count() > reported.size())
        log::warning("{} violations of the datasheet in all", module.violation_count());
}

/// Returns a picture of the glass, drawn in the same way as the daemon's screenshot of a simulated
/// panel.
Screenshot glass_of(const sim::Replay& played)
{
    const sim::ModuleSpec& spec = played.spec();
    return screenshot_of({.chip = controller::find_chip(spec.controller),
                          .width = spec.width,
                          .height = spec.height,
                          .cell_height = spec.cell_height},
                         played.module());
}

Screenshot ram_of(const sim::Replay& played)
{
    if (controller::find_chip(played.spec().controller)->has_cells)
        throw UsageError("--ram is for graphic panels; leave it out for the {}",
                         played.spec().controller);
    sim::Picture ram = played.module().ram();
    Screenshot shot{{ram.width, ram.height}};
    shot.gray.pixels = std::move(ram.pixels);
    return shot;
}

int replay(const Arguments& arguments)
{
    std::optional<PictureFile> file;
    if (const std::optional<std::string> path = arguments.text("--output"))
        file.emplace(*path, arguments);

    const sim::Replay played = play_trace(arguments);
    if (played.events() == 0)
        throw Error("{} has no events for this panel; check that it is the right trace",
                    arguments.operands.front());
    report_violations(played.module());

    Screenshot shot = arguments.has("--ram") ? ram_of(played) : glass_of(played);
    const controller::Chip& chip = *controller::find_chip(played.spec().controller);
    const auto is_blank = [&](const std::vector<std::uint8_t>& pixels) {
        return std::ranges::count(pixels, chip.paper) == std::ssize(pixels);
    };
    if (shot.text.empty() && is_blank(shot.gray.pixels) && !is_blank(played.module().ram().pixels))
        log::info("the glass ends blank, as after a power-down; --ram shows what the chip holds");
    if (file) {
        file->write(shot);
        return 0;
    }
    terminal::Screen screen = terminal::output_screen();
    screen.rows = terminal::Screen::unlimited;
    const std::string title = played.spec().controller + " on " + played.spec().interface;
    for (const std::string& line :
         terminal::preview({terminal::to_tile(title, std::move(shot), chip.levels)}, screen))
        print(line + '\n');
    return 0;
}

} // namespace

Command replay_command()
{
    return {{"TRACE", "As lcdfbd --trace writes it, plain or xz; - is standard input", 1, 1},
            {{"-o,--output", "FILE", "Save the picture, as screenshot does"},
             PictureFile::format_flag(),
             {"--ram", "", "Draw the chip's RAM instead of the glass"},
             {"--module", "MODULE", "For another driver's trace: the module"},
             {"--interface", "INTERFACE", "For another driver's trace: the interface"},
             {"--config", "FILE", "Take module and wiring from a configuration instead"}},
            replay};
}

} // namespace lcdfb::commands
