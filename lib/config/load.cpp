#include "config/load.hpp"

#include "base/file.hpp"
#include "base/log.hpp"
#include "base/names.hpp"
#include "config/document.hpp"
#include "config/modules.hpp"
#include "config/part_names.hpp"
#include "config/readers.hpp"

#include <algorithm>

namespace lcdfb::config {
namespace {

constexpr const char* system_modules = "/etc/lcdfb/modules";
constexpr std::size_t most_panels = 64;
constexpr std::size_t longest_panel_name = 32;

Names joined(Names first, const Names& second)
{
    first.insert(first.end(), second.begin(), second.end());
    return first;
}

const std::string& read_panel_name(const Value& table)
{
    if (table.kind != Value::Kind::table)
        table.fail("a panel needs a name; put its keys under a line such as [panel.front]");

    const std::string& name = table.key;
    if (!is_plain_name(name) || name.size() > longest_panel_name || name.starts_with('-'))
        table.fail("the name is also a file's; use up to {} of a-z, 0-9, '_' and (not first) '-'",
                   longest_panel_name);
    return name;
}

PanelConfig read_panel(const Value& table, const Names& folders)
{
    const Names module_keys = joined(option_keys, profile_keys());
    PanelConfig panel;
    panel.name = read_panel_name(table);
    for (const std::string& key : pin_keys()) {
        if (const Value* const pin = table.find(key))
            pin->fail("a pin belongs in `pins`; write pins = {{ {} = ... }}", key);
    }
    table.allow_only(joined(wiring_keys, module_keys));

    const Value* const name = table.find("module");
    if (!name)
        table.fail("'module' is missing; choose {}", list_choices(module_names(folders)));
    const ModuleFile module = find_module(*name, folders);
    module.table.allow_only(module_keys);
    panel.module = module.name;
    read_profile(module.table, panel.profile);
    const std::pair own_size(panel.profile.width, panel.profile.height);
    read_profile(table, panel.profile);
    controller::settle_frame_rate(panel.profile);
    if (own_size != std::pair(panel.profile.width, panel.profile.height)) {
        if (const auto advice = advise_module_for_size(table, panel.profile))
            log::warning("panel {}: {}", panel.name, *advice);
    }

    if (panel.profile.chip->has_cells)
        panel.fb_format = pixel::Format::text;
    read_options(module.table, panel);
    read_options(table, panel);

    read_wiring(table, panel);
    panel.backlight = read_backlight(table, panel.wiring);
    panel.keypad = read_keypad(table);
    return panel;
}

std::vector<PanelConfig> read_panels(const Value& document, const Names& folders,
                                     port::Board* board)
{
    for (const Value& entry : document.table()) {
        if (entry.key != "panel")
            entry.fail("unknown {}; {}every setting belongs under a line such as [panel.front]",
                       entry.kind == Value::Kind::table ? "section" : "key",
                       nearest_name(entry.key, {"panel"}) ? "did you mean 'panel'? Here " : "");
        if (entry.kind != Value::Kind::table)
            entry.fail("each panel needs a name; start it with a line such as [panel.front]");
    }

    std::vector<PanelConfig> panels;
    const Value* const tables = document.find("panel");
    if (!tables)
        return panels;
    std::vector<Connections> connections;
    for (const Value& table : tables->table()) {
        if (panels.size() == most_panels)
            table.fail("one daemon drives at most {} panels; remove some", most_panels);
        panels.push_back(read_panel(table, folders));
        connections.push_back(connections_of(panels.back(), board));
        check_sharing(table, panels, connections);
    }
    return panels;
}

} // namespace

std::vector<PanelConfig> load(const std::string& path, port::Board* board)
{
    return read_panels(load_document(path), profile_folders(path), board);
}

std::vector<PanelConfig> load_draft(std::string_view bytes, const std::string& path,
                                    port::Board* board)
{
    return read_panels(parse_document(bytes, path), profile_folders(path), board);
}

Names profile_folders(const std::string& path)
{
    return {beside(path, "modules"), system_modules};
}

std::vector<PanelConfig> parse(std::string_view bytes, const std::string& name, port::Board* board)
{
    return read_panels(parse_document(bytes, name), {}, board);
}

PanelConfig unwired_panel(const std::string& module, const std::string& interface)
{
    const Module found = load_module(module, {system_modules});
    PanelConfig panel{.module = found.name, .interface = lower_case(interface)};
    panel.profile = found.profile;
    panel.contrast = found.contrast.value_or(panel.contrast);

    const controller::Chip& chip = *panel.profile.chip;
    if (!chip.find_interface(panel.interface))
        throw Error("the {} has no interface '{}'; {}", chip.name, interface,
                    suggest_interface(interface, names_of(chip.interfaces)));
    return panel;
}

} // namespace lcdfb::config
