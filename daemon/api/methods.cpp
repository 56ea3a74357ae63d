#include "api/methods.hpp"

#include "api/controls.hpp"
#include "api/describe.hpp"
#include "api/pending_calls.hpp"
#include "base/key_names.hpp"
#include "base/names.hpp"
#include "protocol/limits.hpp"

#include <nlohmann/json.hpp>

#include <array>
#include <cerrno>
#include <climits>
#include <ctime>

namespace lcdfb::api {
namespace {

using varlink::Call;
using varlink::Failure;
using varlink::Json;
using varlink::Parameters;

constexpr int last_code_point = 0x10ffff;
constexpr int full_glyph_row = (1 << text::cell_width) - 1;

std::shared_ptr<panel::ServedPanel> chosen_panel(const Session& session,
                                                 const Parameters& parameters)
{
    const panel::Panels& panels = session.panels();
    const std::string* name = parameters.has("panel") ? &parameters.string("panel") : nullptr;
    if (panels.all().empty())
        throw Failure(varlink::no_such_panel, "{}", panels.none_configured());
    if (name == nullptr) {
        if (panels.all().size() == 1)
            return panels.all().front();
        throw Failure(varlink::no_such_panel, "there are {} panels; name one (-p for lcdfbctl): {}",
                      panels.all().size(), list_choices(panels.names()));
    }
    if (std::shared_ptr<panel::ServedPanel> panel = panels.find(lower_case(*name)))
        return panel;
    const std::string quoted = varlink::quote(*name);
    throw Failure(varlink::no_such_panel, "there is no panel '{}'; {}", quoted,
                  suggest(quoted, panels.names()));
}

int read_coordinate(const Parameters& parameters, std::string_view name)
{
    return parameters.integer(name, -protocol::limits::coordinate, protocol::limits::coordinate);
}

pixel::Rect read_rect(const Parameters& parameters, std::string_view name, int shortest_side,
                      int longest_side)
{
    const Parameters rect = parameters.object(name, {"x", "y", "width", "height"});
    return {read_coordinate(rect, "x"), read_coordinate(rect, "y"),
            rect.integer("width", shortest_side, longest_side),
            rect.integer("height", shortest_side, longest_side)};
}

/// Reads a rectangle on a surface. Returns the whole surface if the parameter is left out.
pixel::Rect read_part(const Parameters& parameters, std::string_view name, const Surface& surface)
{
    return parameters.has(name) ? read_rect(parameters, name, 0, protocol::limits::coordinate)
                                : pixel::Rect{0, 0, surface.shape().width, surface.shape().height};
}

int read_order(const Parameters& parameters, int otherwise)
{
    return parameters.has("order") ? parameters.integer("order", INT_MIN, INT_MAX) : otherwise;
}

pixel::Format read_format(const Parameters& parameters, const panel::ServedPanel& panel)
{
    const std::string name = varlink::quote(parameters.string("format"));
    const std::optional<pixel::Format> format = pixel::format_named(name);
    if (!format)
        throw Failure(varlink::bad_value, "there is no format '{}'; {}", name,
                      suggest(name, pixel::format_names()));
    if (*format == pixel::Format::text && panel.geometry().columns == 0)
        throw Failure(varlink::not_supported,
                      "panel {} has no character cells; use a pixel format such as gray8",
                      panel.name());
    return *format;
}

std::optional<scaling::Dither> read_dither(const Parameters& parameters)
{
    if (!parameters.has("dither"))
        return std::nullopt;
    const std::string& name = parameters.string("dither");
    if (name == "diffusion")
        return scaling::Dither::diffusion;
    if (name == "ordered")
        return scaling::Dither::ordered;
    if (name == "none")
        return scaling::Dither::none;
    throw Failure(varlink::bad_value, "there is no dither '{}'; choose diffusion, ordered or none",
                  varlink::quote(name));
}

std::optional<Duration> read_lease(const Parameters& parameters)
{
    if (!parameters.has("lease"))
        return std::nullopt;
    return std::chrono::milliseconds(parameters.integer("lease", 1, INT_MAX));
}

/// Returns the time for `since`. It counts from boot, so it is still valid after the daemon
/// restarts.
std::uint64_t microseconds_since_boot()
{
    timespec time{};
    if (::clock_gettime(CLOCK_BOOTTIME, &time) < 0)
        throw Error("lcdfbd cannot read the clock: {}", describe_errno(errno));
    return std::uint64_t{1'000'000} * time.tv_sec + time.tv_nsec / 1000;
}

std::uint64_t read_since(const Parameters& parameters)
{
    const std::uint64_t now = microseconds_since_boot();
    return parameters.has("since") ? std::min(parameters.serial("since"), now) : now;
}

void reply_with_frame(const Call& call, worker::FrameNumber frame)
{
    Json reply;
    reply["frame"] = frame;
    call.responder.reply(reply);
}

template <Json (*describe)(const panel::ServedPanel&)>
void report_panels(Session& session, const Call& call)
{
    const Parameters parameters = call.parameters({"panel"});
    Json panels = Json::array();
    if (parameters.has("panel")) {
        panels.push_back(describe(*chosen_panel(session, parameters)));
    } else {
        for (const std::shared_ptr<panel::ServedPanel>& panel : session.panels().all())
            panels.push_back(describe(*panel));
    }
    call.responder.reply({{"panels", std::move(panels)}});
}

void create_surface(Session& session, const Call& call)
{
    const Parameters parameters = call.parameters({"panel", "format", "area", "order", "since"});
    const std::shared_ptr<panel::ServedPanel> panel = chosen_panel(session, parameters);
    const pixel::Format format = read_format(parameters, *panel);

    const display::Geometry& geometry = panel->geometry();
    pixel::Rect area{0, 0, geometry.width, geometry.height};
    if (parameters.has("area"))
        area = read_rect(parameters, "area", 1, protocol::limits::surface_side);
    else if (format == pixel::Format::text)
        area = {0, 0, geometry.columns, geometry.rows};

    const Surface::Shape shape{format, area.width, area.height};
    const panel::Placement placement{area.x, area.y, read_order(parameters, 0),
                                     read_since(parameters)};
    Session::NewSurface created = session.create_surface(panel, shape, placement);
    call.responder.reply({{"surface", created.id},
                          {"panel", panel->name()},
                          {"width", shape.width},
                          {"height", shape.height},
                          {"stride", shape.stride()},
                          {"since", placement.since}},
                         std::move(created.memory));
}

void commit(Session& session, const Call& call)
{
    const Parameters parameters = call.parameters({"surface", "damage", "lease", "dither"});
    Surface& surface = session.surface(parameters.serial("surface"));
    reply_with_frame(call, surface.commit(read_part(parameters, "damage", surface),
                                          read_dither(parameters), read_lease(parameters)));
}

void move_surface(Session& session, const Call& call)
{
    const Parameters parameters = call.parameters({"surface", "x", "y", "order"});
    Surface& surface = session.surface(parameters.serial("surface"));
    panel::Placement placement = surface.placement();
    if (parameters.has("x"))
        placement.x = read_coordinate(parameters, "x");
    if (parameters.has("y"))
        placement.y = read_coordinate(parameters, "y");
    placement.order = read_order(parameters, placement.order);
    reply_with_frame(call, surface.move(placement));
}

void hide_surface(Session& session, const Call& call)
{
    reply_with_frame(call, session.surface(call.parameters({"surface"}).serial("surface")).hide());
}

void destroy_surface(Session& session, const Call& call)
{
    const panel::Scene::LayerId id = call.parameters({"surface"}).serial("surface");
    const std::shared_ptr<panel::ServedPanel> panel = session.surface(id).panel();
    session.destroy_surface(id);
    reply_with_frame(call, panel->newest_frame());
}

void define_glyph(Session& session, const Call& call)
{
    const Parameters parameters = call.parameters({"surface", "character", "rows"});
    Surface& surface = session.surface(parameters.serial("surface"));
    if (surface.shape().format != pixel::Format::text)
        throw Failure(varlink::not_supported,
                      "a {} surface has no glyphs; define them on a text surface",
                      pixel::name_of(surface.shape().format));

    const int character = parameters.integer("character", 0, last_code_point);
    const std::vector<int> rows = parameters.integers("rows", 0, full_glyph_row);
    text::Glyph glyph{};
    if (rows.size() != glyph.size())
        throw Failure(varlink::bad_value, "the glyph has {} rows; give {}", rows.size(),
                      glyph.size());
    std::copy(rows.begin(), rows.end(), glyph.begin());
    surface.define_glyph(static_cast<char32_t>(character), glyph);
    call.responder.reply(Json::object());
}

void set_background(Session& session, const Call& call)
{
    const Parameters parameters = call.parameters({"surface", "keep_rest", "dither"});
    Surface& surface = session.surface(parameters.serial("surface"));
    const bool keep_rest = parameters.has("keep_rest") && parameters.boolean("keep_rest");
    reply_with_frame(call,
                     surface.copy_to_background(keep_rest ? panel::Rest::kept : panel::Rest::paper,
                                                read_dither(parameters)));
}

void is_covered(Session& session, const Call& call)
{
    const Parameters parameters = call.parameters({"surface", "part"});
    const Surface& surface = session.surface(parameters.serial("surface"));
    call.responder.reply({{"covered", surface.is_covered(read_part(parameters, "part", surface))}});
}

void set_splash(Session& session, const Call& call)
{
    const Parameters parameters = call.parameters({"panel", "when", "clear"});
    const std::shared_ptr<panel::ServedPanel> panel = chosen_panel(session, parameters);
    const std::string& when = parameters.string("when");
    if (when != "start" && when != "stop")
        throw Failure(varlink::bad_value, "there is no splash '{}'; choose start or stop",
                      varlink::quote(when));
    const bool clear = parameters.has("clear") && parameters.boolean("clear");
    session.keep(wait_for_save(
        panel,
        panel->save_splash(when == "start" ? state::Splash::start : state::Splash::stop, clear),
        call.responder));
}

void set_controls(Session& session, const Call& call)
{
    const Parameters parameters = call.parameters({"panel", "controls", "relative"});
    panel::ServedPanel& panel = *chosen_panel(session, parameters);
    const Parameters given = given_controls(parameters);
    const Numbers numbers = read_numbers(parameters);
    const worker::FrameNumber frame =
        given.empty()
            ? panel.wake()
            : panel.set_controls(read_controls(given, panel, numbers), holdable_among(given));
    call.responder.reply({{"controls", describe_controls(panel)}, {"frame", frame}});
}

void hold_controls(Session& session, const Call& call)
{
    const Parameters parameters = call.parameters({"panel", "controls", "relative", "since"});
    const std::shared_ptr<panel::ServedPanel> panel = chosen_panel(session, parameters);
    const Parameters given = given_controls(parameters);
    for (const std::string_view key : controller::control_keys) {
        if (given.has(key))
            throw Failure(varlink::bad_value, "{} cannot be held; give it to SetControls", key);
    }
    const std::uint64_t since = read_since(parameters);
    const worker::FrameNumber frame =
        panel->hold(session.holder(panel), read_controls(given, *panel, read_numbers(parameters)),
                    holdable_among(given), since);
    call.responder.reply(
        {{"controls", describe_controls(*panel)}, {"frame", frame}, {"since", since}});
}

void release_controls(Session& session, const Call& call)
{
    const Parameters parameters = call.parameters({"panel", "names"});
    const std::shared_ptr<panel::ServedPanel> panel = chosen_panel(session, parameters);
    std::vector<panel::Control> controls;
    for (const std::string& name : parameters.strings("names"))
        controls.push_back(holdable_named(name));
    reply_with_frame(call, panel->release(session.holder(panel), controls));
}

void hold_backlight(Session& session, const Call& call)
{
    const Parameters parameters = call.parameters({"panel", "backlight"});
    const std::shared_ptr<panel::ServedPanel> panel = chosen_panel(session, parameters);
    const panel::Holds::Holder holder = session.holder(panel);
    constexpr std::array backlight{panel::Control::backlight};
    reply_with_frame(call, parameters.has("backlight")
                               ? panel->hold(holder, read_controls(parameters, *panel), backlight,
                                             microseconds_since_boot())
                               : panel->release(holder, backlight));
}

void wake(Session& session, const Call& call)
{
    reply_with_frame(call, chosen_panel(session, call.parameters({"panel"}))->wake());
}

void set_cursor(Session& session, const Call& call)
{
    const Parameters parameters = call.parameters({"panel", "cursor"});
    panel::ServedPanel& panel = *chosen_panel(session, parameters);
    worker::Controls controls = panel.controls();
    controls.cursor = read_cursor(parameters, panel);
    reply_with_frame(call, panel.set_controls(controls));
}

void reinit(Session& session, const Call& call)
{
    reply_with_frame(call, chosen_panel(session, call.parameters({"panel"}))->reinit());
}

void wait(Session& session, const Call& call)
{
    const Parameters parameters = call.parameters({"panel", "frame"});
    const std::shared_ptr<panel::ServedPanel> panel = chosen_panel(session, parameters);
    session.keep(wait_for_frame(panel, parameters.serial("frame"), call.responder));
}

void watch(Session& session, const Call& call)
{
    const std::shared_ptr<panel::ServedPanel> panel =
        chosen_panel(session, call.parameters({"panel"}));
    if (!call.more)
        throw Failure(varlink::expected_more, "Watch needs `more`");
    session.keep(watch_progress(panel, call.responder));
}

void watch_keys(Session& session, const Call& call)
{
    const std::shared_ptr<panel::ServedPanel> panel =
        chosen_panel(session, call.parameters({"panel"}));
    if (!call.more)
        throw Failure(varlink::expected_more, "WatchKeys needs `more`");
    session.keep(listen_for_keys(panel, call.responder));
}

void press_key(Session& session, const Call& call)
{
    const Parameters parameters = call.parameters({"panel", "key"});
    panel::ServedPanel& panel = *chosen_panel(session, parameters);
    const std::string& name = parameters.string("key");
    if (!is_key_name(lower_case(name)))
        throw Failure(varlink::bad_value, "'{}' cannot name a key; {}", varlink::quote(name),
                      key_name_rule);
    panel.press(lower_case(name));
    call.responder.reply(Json::object());
}

void screenshot(Session& session, const Call& call)
{
    const panel::ServedPanel& panel = *chosen_panel(session, call.parameters({"panel"}));
    const Screenshot shot = panel.worker().screenshot();
    const std::vector<std::uint8_t>& pixels = shot.gray.pixels;

    UniqueFd memory = create_sealed_memory("lcdfb-screenshot", pixels.size());
    const Mapping mapping(memory.get(), pixels.size(), Mapping::Access::read_write);
    std::copy(pixels.begin(), pixels.end(), mapping.bytes().begin());

    Json reply{{"width", shot.gray.width}, {"height", shot.gray.height}};
    if (panel.geometry().columns > 0)
        reply["text"] = shot.text;
    call.responder.reply(reply, std::move(memory));
}

void simulate_fault(Session& session, const Call& call)
{
    const Parameters parameters = call.parameters({"panel", "fault"});
    panel::ServedPanel& panel = *chosen_panel(session, parameters);
    const std::string& fault = parameters.string("fault");
    if (!panel.simulated())
        throw Failure(varlink::not_supported,
                      "panel {} is real, and only a simulated panel can be given a fault; use a "
                      "daemon that was started with --simulate",
                      panel.name());
    if (fault == "unplug" || fault == "plug")
        panel.set_plugged(fault == "plug");
    else if (fault == "brown_out")
        panel.brown_out();
    else
        throw Failure(varlink::bad_value,
                      "there is no fault '{}'; choose unplug, plug or brown_out",
                      varlink::quote(fault));
    call.responder.reply(Json::object());
}

} // namespace

Method find_method(std::string_view name)
{
    static constexpr auto methods = std::to_array<std::pair<std::string_view, Method>>({
        {"Commit", commit},
        {"Wait", wait},
        {"ListPanels", report_panels<describe_panel>},
        {"GetStatus", report_panels<describe_status>},
        {"GetStats", report_panels<describe_stats>},
        {"CreateSurface", create_surface},
        {"MoveSurface", move_surface},
        {"HideSurface", hide_surface},
        {"DestroySurface", destroy_surface},
        {"DefineGlyph", define_glyph},
        {"SetBackground", set_background},
        {"IsCovered", is_covered},
        {"SetSplash", set_splash},
        {"SetControls", set_controls},
        {"HoldControls", hold_controls},
        {"ReleaseControls", release_controls},
        {"HoldBacklight", hold_backlight},
        {"Wake", wake},
        {"SetCursor", set_cursor},
        {"Reinit", reinit},
        {"Watch", watch},
        {"WatchKeys", watch_keys},
        {"PressKey", press_key},
        {"Screenshot", screenshot},
        {"SimulateFault", simulate_fault},
    });
    for (const auto& [known, method] : methods) {
        if (known == name)
            return method;
    }
    return nullptr;
}

} // namespace lcdfb::api
