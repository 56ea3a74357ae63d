#include "panel/panel.hpp"

#include "base/log.hpp"

namespace lcdfb::panel {
namespace {

std::optional<Dark> first_way_to_darken(const config::PanelConfig& panel)
{
    if (panel.idle_off > Duration{})
        return Dark::idle_off;
    if (panel.dark_after > Duration{})
        return Dark::dark_after;
    return panel.dark_hours ? std::optional(Dark::dark_hours) : std::nullopt;
}

} // namespace

ServedPanel::ServedPanel(config::PanelConfig config, const Context& context, Workers& workers,
                         state::Splashes& splashes, OldFiles& old_files,
                         worker::FrameNumber last_frame)
    : config_(std::move(config)), context_(context), workers_(workers), splashes_(splashes),
      old_files_(old_files), files_(context.runtime_dir, config_.name),
      geometry_(worker::geometry_of(config_)), controls_(context.saved_state.restore(config_)),
      newest_frame_(last_frame)
{
    std::optional<Handover> before = files_.read_note(config_.fb_format, geometry_);
    if (!before)
        before = {layout_of(config_.fb_format, geometry_),
                  splashes_.load(name(), state::Splash::start, geometry_)};
    create_scene();
    open_framebuffer(*before);
    start_worker();
}

ServedPanel::~ServedPanel()
{
    try {
        if (worker_)
            stop_worker();
    } catch (const std::exception& error) {
        log::error("panel {}: {}", name(), error.what());
    }
}

// The display must be switched off before its supply is. The next worker cannot do that, because it
// either starts with the power line low or no longer has that line.
void ServedPanel::stop_worker()
{
    if (config_.wiring.pins.power)
        worker_->power_down();
    retire_worker(std::nullopt);
}

void ServedPanel::retire_worker(std::optional<display::Frame> last_picture)
{
    framebuffer_->flush();
    earlier_stats_ = status().stats;
    blanking_.reset();
    workers_.stop(std::move(worker_), std::move(last_picture));
}

void ServedPanel::reconfigure(const config::PanelConfig& config)
{
    const config::PanelConfig before = std::exchange(config_, config);
    const display::Geometry old_geometry = std::exchange(geometry_, worker::geometry_of(config));
    if (before.backlight.kind == config::Backlight::Kind::gpio &&
        config.backlight.kind == config::Backlight::Kind::pwm)
        log::warning("panel {}: a pin that has been a GPIO goes back to the PWM only with a reboot",
                     config.name);

    // A control that was set at run time keeps its value, unless the reload has changed its
    // setting.
    const worker::Controls running = std::exchange(controls_, context_.saved_state.restore(config));
    controls_.power = running.power;
    if (geometry_ == old_geometry)
        controls_.cursor = running.cursor;
    if (config.invert == before.invert && config.profile.chip->can_invert)
        controls_.invert = running.invert;
    for (const Control control : holdable_controls) {
        if (!has_control(config, control))
            holds_.end(control);
    }

    const Handover handover = std::exchange(framebuffer_, nullptr)->hand_over();
    if (geometry_ != old_geometry || config.fb_format != before.fb_format) {
        dismiss_calls();
        create_scene();
    }
    scene_->set_dither(config.dither);
    open_framebuffer(handover);
    start_worker();
}

void ServedPanel::shut_down()
{
    std::optional<display::Frame> splash = splashes_.load(name(), state::Splash::stop, geometry_);
    // Holds end with their clients, so a picture that stays on the glass must not keep held values.
    const worker::Controls present = present_controls();
    worker::Controls last = controls_;
    last.power = last.power || splash;
    last.kept_awake = splash.has_value();
    last.blanked = !splash && blanking_->reason();
    if ((splash || config_.on_exit == config::OnExit::keep) && last != present)
        worker_->set_controls(last);
    retire_worker(std::move(splash));
    files_.write_note(framebuffer_->hand_over(), geometry_);
}

void ServedPanel::create_scene()
{
    first_frame_ = newest_frame_ + 1;
    surface_count_ = 0;
    scene_.emplace(config_);
}

void ServedPanel::open_framebuffer(const Handover& before)
{
    const auto on_change = [this] {
        if (worker_)
            redraw();
    };
    framebuffer_ = std::make_unique<Framebuffer>(
        Framebuffer::Setup{files_, config_.fb_format, geometry_, *scene_, context_.loop,
                           context_.folder_watch, old_files_, on_change},
        before);
}

void ServedPanel::start_worker()
{
    log::info("panel {}: {} on {}{}", name(), config_.module, config_.interface,
              simulated() ? ", simulated" : "");
    if (const std::optional<Dark> setting = first_way_to_darken(config_);
        setting && !config_.has_light())
        log::warning("panel {}: {} has no backlight to switch off; say how it is wired with "
                     "the `backlight` key",
                     name(), name_of(*setting));
    blanking_ = std::make_unique<Blanking>(loop(), config_, [this] { apply_controls(); });
    worker_ = workers_.start(
        config_, {.controls = present_controls(),
                  .number = ++newest_frame_,
                  .plugged = plugged_,
                  .compose = [this](display::Frame& frame) { scene_->compose(frame); }});
    worker_->set_awaited(!pending_calls_.empty());
}

worker::Status ServedPanel::status() const
{
    worker::Status status = worker_->status();
    status.stats += earlier_stats_;
    return status;
}

worker::Controls ServedPanel::present_controls() const
{
    worker::Controls present = holds_.over(controls_);
    present.blanked = blanking_->reason() && !present.kept_awake;
    return present;
}

std::optional<Dark> ServedPanel::why_dark(const worker::Status& status) const
{
    const worker::Controls present = present_controls();
    if (!present.power)
        return Dark::power;
    if (present.blanked)
        return blanking_->reason();
    // If the bus is stalled, the worker has not handled the last wake yet, and `idle` is out of
    // date.
    return status.idle && status.shown >= woken_at_ ? std::optional(Dark::idle_off) : std::nullopt;
}

worker::FrameNumber ServedPanel::redraw()
{
    return newest_frame_ = worker_->redraw();
}

worker::FrameNumber ServedPanel::set_background(const Buffer& buffer, int x, int y, Rest rest)
{
    // Read any recent write to the framebuffer file first. It may belong to the part of the picture
    // that is kept. If the file cannot be overwritten, that write would otherwise replace the new
    // background later.
    const bool keeps_some = rest == Rest::kept && !scene_->is_filled_by(buffer, x, y);
    if (keeps_some || !framebuffer_->can_be_overwritten())
        framebuffer_->flush();
    scene_->set_background(buffer, x, y, rest);
    const worker::FrameNumber number = redraw();
    framebuffer_->store_background();
    return number;
}

worker::FrameNumber ServedPanel::set_controls(const worker::Controls& controls,
                                              std::span<const Control> given)
{
    context_.saved_state.remember(config_, controls_, controls);
    controls_ = controls;
    for (const Control control : given)
        holds_.end(control);
    const bool switches_on = controls.power && std::ranges::count(given, Control::power) > 0;
    return switches_on ? wake() : apply_controls();
}

worker::FrameNumber ServedPanel::hold(Holds::Holder holder, const worker::Controls& values,
                                      std::span<const Control> given, std::uint64_t since)
{
    for (const Control control : given)
        holds_.add(holder, control, values, since);
    return given.empty() ? newest_frame_ : apply_controls();
}

worker::FrameNumber ServedPanel::release(Holds::Holder holder, std::span<const Control> controls)
{
    bool was_held = false;
    for (const Control control : controls)
        was_held = holds_.release(holder, control) || was_held;
    return was_held ? apply_controls() : newest_frame_;
}

worker::FrameNumber ServedPanel::wake()
{
    blanking_->wake();
    woken_at_ = newest_frame_ + 1;
    return apply_controls();
}

worker::FrameNumber ServedPanel::apply_controls()
{
    newest_frame_ = worker_->set_controls(present_controls());
    // Tell watchers about the holds at once, even if the bus is stalled or has failed.
    update_calls(status());
    return newest_frame_;
}

worker::FrameNumber ServedPanel::reinit()
{
    return newest_frame_ = worker_->reinit();
}

void ServedPanel::set_plugged(bool plugged)
{
    plugged_ = plugged;
    worker_->set_plugged(plugged);
}

std::shared_future<void> ServedPanel::save_splash(state::Splash when, bool clear)
{
    framebuffer_->flush();
    return splashes_.save(name(), when, clear ? nullptr : &scene_->background(), geometry_);
}

void ServedPanel::add_call(PendingCall& call)
{
    // Ask for notifications before reading the status, so that no change is missed in between.
    worker_->set_awaited(true);
    if (call.on_status(status()))
        pending_calls_.insert(&call);
    worker_->set_awaited(!pending_calls_.empty());
}

void ServedPanel::dismiss_calls()
{
    for (PendingCall* call : std::exchange(pending_calls_, {}))
        call->on_panel_retired(name());
}

void ServedPanel::update_calls(const worker::Status& now)
{
    std::erase_if(pending_calls_, [&](PendingCall* call) { return !call->on_status(now); });
    worker_->set_awaited(!pending_calls_.empty());
}

void ServedPanel::on_progress()
{
    const worker::Status now = status();
    update_calls(now);
    if (std::exchange(state_, now.state) != now.state)
        context_.on_state_change();
    for (const std::string& key : worker_->take_keys())
        press(key);
}

void ServedPanel::press(std::string_view key)
{
    // A key cannot switch the power on, but a program that gets the key can.
    const std::optional<Dark> dark = why_dark(status());
    if (first_way_to_darken(config_))
        wake();
    if (dark && dark != Dark::power)
        return;
    for (KeyListener* listener : listeners_)
        listener->on_key(key);
}

void ServedPanel::dismiss_listeners()
{
    for (KeyListener* listener : std::exchange(listeners_, {}))
        listener->on_panel_removed(name());
}

} // namespace lcdfb::panel
