#include "as/chosen_module.hpp"

#include "base/log.hpp"
#include "base/names.hpp"
#include "config/addresses.hpp"
#include "config/document.hpp"
#include "config/load.hpp"
#include "config/modules.hpp"
#include "config/part_names.hpp"
#include "config/readers.hpp"
#include "sim/trace.hpp"
#include "simulation/simulated_module.hpp"

namespace lcdfb::commands {
namespace {

/// The second enable takes the output that R/W has on the common backpack.
constexpr const char* usual_two_chip_backpack =
    "{ rs = 0, e = [2, 1], backlight = 3, data = [4, 5, 6, 7] }";

config::Value value_of(const std::string& key, const std::string& text)
{
    return {.kind = config::Value::Kind::string, .key = key, .path = "--" + key, .text = text};
}

const controller::ChipInterface& choose_interface(const controller::Chip& chip,
                                                  const std::optional<std::string>& name)
{
    config::Names names;
    for (const controller::ChipInterface& each : chip.interfaces) {
        if (link::uses_i2c(each.framing))
            names.emplace_back(each.name);
    }
    if (names.empty())
        throw Error(
            "--as: the {} has no I2C interface, and programs that use SPI or GPIO are out of "
            "reach; name a module that the program drives over I2C",
            chip.name);
    if (name && std::ranges::count(names, lower_case(*name)) == 0)
        throw Error("--interface: '{}' is not an I2C interface of the {}; {}", *name, chip.name,
                    config::suggest_interface(*name, names));
    return *chip.find_interface(name ? lower_case(*name) : names.front());
}

/// `text` is a name or a table, as the key `backpack` takes them.
link::Backpack choose_backpack(std::optional<std::string> text, const config::PanelConfig& panel)
{
    if (!text && panel.profile.chip->count(panel.profile) > 1)
        text = usual_two_chip_backpack;
    config::Value table;
    if (text && text->starts_with('{'))
        table = config::parse_document("backpack = " + *text, "--backpack");
    else if (text)
        table.children.push_back(value_of("backpack", *text));
    return config::read_backpack(table, panel);
}

} // namespace

ChosenModule::ChosenModule(const Arguments& arguments)
try {
    const std::string given = arguments.text("--as").value_or("");
    const std::size_t at = given.rfind('@');
    name = given.substr(0, at);

    const config::Module found =
        config::load_module(name, config::profile_folders(config::default_path));
    profile = found.profile;
    interface = &choose_interface(*profile.chip, arguments.text("--interface"));

    config::PanelConfig panel{
        .module = found.name, .interface = std::string(interface->name), .profile = profile};
    panel.wiring.framing = interface->framing;
    if (link::uses_expander(interface->framing))
        panel.wiring.backpack = choose_backpack(arguments.text("--backpack"), panel);
    else if (arguments.has("--backpack"))
        throw Error("--backpack is for a character module behind a port expander; leave it out");

    const sim::ModuleSpec unwired = simulated_module(panel, {});
    spec = sim::with_default_wiring(unwired);
    spec.expander = unwired.expander;
    if (at != given.npos)
        spec.address = config::read_address(value_of("as", given.substr(at + 1)), *interface);
} catch (const Error& error) {
    throw UsageError("{}", error.what());
}

void warn_of_other_height(const ChosenModule& module, int rows)
{
    const controller::Profile& chosen = module.profile;
    if (rows == 0 || rows == chosen.height || chosen.chip->lines_are_columns)
        return;
    for (const std::string& name : config::module_names({})) {
        const controller::Profile other = config::load_module(name, {}).profile;
        if (other.chip == chosen.chip && other.height == rows)
            return log::warning(
                "the program drives {} rows, and {} has {}; if the picture is wrong, give --as {}",
                rows, module.name, chosen.height, name);
    }
}

} // namespace lcdfb::commands
