#include "state/saved_state.hpp"

#include "base/error.hpp"
#include "base/file.hpp"
#include "base/log.hpp"

#include <nlohmann/json.hpp>
#include <unistd.h>

#include <algorithm>
#include <cerrno>

namespace lcdfb::state {
namespace {

using nlohmann::json;

constexpr int state_version = 1;
constexpr std::size_t largest_state = std::size_t{16} << 20;
/// The most brackets that a line may have, because writing a line back recurses through its
/// nesting. A limit on the line's length would not work, because a line may be longer when it is
/// written back.
constexpr int most_brackets = 1024;

/// Returns the JSON object in a line, and ignores any damage before or after the object.
json salvage(std::string_view line)
{
    const std::size_t first = line.find('{');
    const std::size_t last = line.rfind('}');
    if (last == std::string_view::npos || first > last)
        return nullptr;
    const std::string_view object = line.substr(first, last - first + 1);
    if (std::ranges::count(object, '{') + std::ranges::count(object, '[') > most_brackets)
        return nullptr;
    return json::parse(object, nullptr, false);
}

bool holds(const json& line, const char* field, const json& value)
{
    return line.contains(field) && line[field] == value;
}

bool is_about(const json& line, const std::string& panel, std::string_view control)
{
    return holds(line, "panel", panel) && holds(line, "control", control);
}

std::optional<int> saved_value(const json& line, const worker::NumericControl& control)
{
    const json value = line.value("value", json());
    if (!value.is_number_integer() || value < 0 || value > control.highest)
        return std::nullopt;
    return value.get<int>();
}

} // namespace

SavedState::SavedState(const std::string& folder)
    : path_(folder + "/state.jsonl"), saver_(folder, path_)
{
    try {
        load();
    } catch (const Error& error) {
        log::warning("{}; it is left as it is, and settings last only until lcdfbd stops",
                     error.what());
        lines_.clear();
        may_overwrite_ = false;
    }
    const auto is_header = [](const json& line) { return line.contains("version"); };
    if (std::none_of(lines_.begin(), lines_.end(), is_header))
        lines_.insert(lines_.begin(), json{{"version", state_version}});
}

SavedState::~SavedState() = default;

void SavedState::load()
{
    if (const auto text = read_file_if_present(path_, largest_state))
        parse(*text);
}

void SavedState::parse(std::string_view text)
{
    bool damaged = false;
    while (!text.empty()) {
        const std::string_view line = text.substr(0, text.find_first_of({"\n\0", 2}));
        text.remove_prefix(std::min(line.size() + 1, text.size()));
        json object = salvage(line);
        if (!object.is_object()) {
            damaged = damaged || !line.empty();
            continue;
        }
        if (const json version = object.value("version", json());
            version.is_number() && version > state_version)
            throw Error("{} is from a newer lcdfbd (version {})", path_, version.dump());
        lines_.push_back(std::move(object));
    }
    if (damaged)
        keep_damaged_copy();
}

void SavedState::keep_damaged_copy() const
{
    const std::string copy = path_ + ".damaged";
    const bool kept = (::unlink(copy.c_str()) == 0 || errno == ENOENT) &&
                      ::link(path_.c_str(), copy.c_str()) == 0;
    log::warning("{} is damaged; the lines that can be read still apply{}", path_,
                 kept ? ", and " + copy + " keeps the rest" : "");
}

SavedState::Lines::iterator SavedState::find(const std::string& panel, std::string_view control)
{
    return std::find_if(lines_.begin(), lines_.end(),
                        [&](const json& line) { return is_about(line, panel, control); });
}

worker::Controls SavedState::restore(const config::PanelConfig& panel)
{
    const worker::Controls configured = worker::configured_controls(panel);
    worker::Controls controls = configured;
    for (const worker::NumericControl& control : worker::numeric_controls(panel)) {
        const auto line = find(panel.name, control.name);
        if (line == lines_.end() || !control.exists)
            continue;
        if (!holds(*line, "module", panel.module) ||
            !holds(*line, "configured", control.in(configured))) {
            // The configuration was edited after this value was saved, so the configuration wins.
            // Any duplicates of the line are removed too.
            std::erase_if(
                lines_, [&](const json& each) { return is_about(each, panel.name, control.name); });
            save();
        } else if (const std::optional<int> value = saved_value(*line, control)) {
            control.in(controls) = *value;
        } else {
            log::warning("panel {}: ignoring the saved {}, which is out of range", panel.name,
                         control.name);
        }
    }

    if (const std::optional<std::string> problem = worker::check_drive(panel, controls)) {
        log::warning("panel {}: ignoring the saved drive settings: {}", panel.name, *problem);
        controls.values = configured.values;
    }
    return controls;
}

void SavedState::remember(const config::PanelConfig& panel, const worker::Controls& before,
                          const worker::Controls& after)
{
    const worker::Controls configured = worker::configured_controls(panel);
    bool changed = false;
    for (const worker::NumericControl& control : worker::numeric_controls(panel)) {
        if (control.in(before) == control.in(after))
            continue;
        auto line = find(panel.name, control.name);
        if (line == lines_.end())
            line = lines_.insert(line, json{{"panel", panel.name}, {"control", control.name}});
        (*line)["module"] = panel.module;
        (*line)["configured"] = control.in(configured);
        (*line)["value"] = control.in(after);
        changed = true;
    }
    if (changed)
        save();
}

void SavedState::save()
{
    if (!may_overwrite_)
        return;
    std::string text;
    for (const json& line : lines_)
        text += line.dump(-1, ' ', false, json::error_handler_t::replace) + '\n';
    saver_.save(std::move(text));
}

} // namespace lcdfb::state
