#include "client/fields.hpp"

#include "text/cell.hpp"

#include <nlohmann/json.hpp>

namespace lcdfb::proxy {
namespace {

using Names = std::vector<std::string>;

template <typename Value>
std::optional<Value> optional_field(const nlohmann::json& object, const char* key)
{
    const auto found = object.find(key);
    if (found == object.end() || found->is_null())
        return std::nullopt;
    return found->get<Value>();
}

} // namespace

PanelInfo info_from(const nlohmann::json& json)
{
    const int rows = optional_field<int>(json, "rows").value_or(0);
    return {.module = json.at("module"),
            .controller = json.at("controller"),
            .interface = json.at("interface"),
            .width = json.at("width"),
            .height = json.at("height"),
            .levels = json.at("levels"),
            .paper = json.value("paper", "") == "black" ? pixel::black : pixel::white,
            .columns = optional_field<int>(json, "columns").value_or(0),
            .rows = rows,
            .cell_height =
                optional_field<int>(json, "cell_height").value_or(rows > 0 ? text::cell_height : 0),
            .scroll_step = json.value("scroll_step", 1),
            .framebuffer = json.at("framebuffer"),
            .framebuffer_format = json.value("fb_format", ""),
            .dither = json.at("dither"),
            .simulated = json.at("simulated")};
}

Status status_from(const nlohmann::json& json)
{
    Status status{.name = json.at("name"),
                  .state = json.at("state"),
                  .error = optional_field<std::string>(json, "error"),
                  .held = json.value("held", Names{}),
                  .idle = json.value("idle", false),
                  .dark = optional_field<std::string>(json, "dark"),
                  .voltage = optional_field<double>(json, "voltage"),
                  .surfaces = json.at("surfaces"),
                  .violations = optional_field<std::uint64_t>(json, "violations")};
    for (const auto& [name, value] : json.at("controls").items()) {
        if (value.is_boolean() || value.is_number_integer())
            status.controls[name] = value.get<int>();
    }
    return status;
}

Stats stats_from(const nlohmann::json& json)
{
    return {.frames = json.at("frames"),
            .drops = json.at("drops"),
            .scrolls = json.at("scrolls"),
            .wire_bytes = json.at("wire_bytes"),
            .kernel_calls = json.at("kernel_calls"),
            .errors = json.at("errors"),
            .repairs = json.at("repairs")};
}

Progress progress_from(const nlohmann::json& json)
{
    return {.frame = json.at("frame"),
            .state = json.at("state"),
            .error = optional_field<std::string>(json, "error"),
            .held = json.value("held", Names{})};
}

nlohmann::json json_of(const Controls& controls)
{
    nlohmann::json json = nlohmann::json::object();
    for (const auto& [name, value] : controls)
        json[name] = is_switch(name) ? nlohmann::json(value != 0) : nlohmann::json(value);
    return json;
}

nlohmann::json json_of(const pixel::Rect& rect)
{
    return {{"x", rect.x}, {"y", rect.y}, {"width", rect.width}, {"height", rect.height}};
}

} // namespace lcdfb::proxy
