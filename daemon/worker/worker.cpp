#include "worker/worker.hpp"

#include "base/log.hpp"
#include "worker/setup.hpp"

#include <utility>

namespace lcdfb::worker {
namespace {

using namespace std::chrono_literals;

/// This is enough for two whole frames on a slow bus: the frame being sent, and the last picture.
/// systemd allows the daemon 10 s to stop.
constexpr Duration time_for_the_last_picture = 5s;
/// Clients wait for a change soon after they make it, so older failures can be forgotten.
constexpr std::size_t remembered_backlights = 64;

Time now()
{
    return std::chrono::steady_clock::now();
}

void remember(std::vector<FrameNumber>& numbers, FrameNumber number)
{
    if (numbers.size() == remembered_backlights)
        numbers.erase(numbers.begin());
    numbers.push_back(number);
}

} // namespace

Worker::Worker(const config::PanelConfig& panel, Hardware& hardware, Start start)
    : panel_(panel), hardware_(hardware), start_(std::move(start)),
      bus_lock_(hardware.make_bus_lock(panel_)), repairs_(panel.repair),
      shift_(panel.pixel_shift, geometry_of(panel).paper),
      failures_(panel.name), request_{.number = start_.number, .controls = start_.controls},
      sent_(blank_frame(geometry_of(panel))), thread_([this] { run(); })
{
}

Worker::~Worker()
{
    stop();
    thread_.join();
}

void Worker::stop(std::optional<display::Frame> last_picture)
{
    const std::lock_guard lock(mutex_);
    if (!stopping_ && !last_picture && panel_.on_exit == config::OnExit::keep)
        start_.compose(last_picture.emplace());
    begin_to_stop(std::move(last_picture));
}

void Worker::power_down()
{
    const std::lock_guard lock(mutex_);
    begin_to_stop(std::nullopt);
}

void Worker::begin_to_stop(std::optional<display::Frame> last_picture)
{
    if (std::exchange(stopping_, true))
        return;
    last_picture_ = std::move(last_picture);
    give_up_at_ = now() + (last_picture_ ? time_for_the_last_picture : Duration{});
    wake_.notify_one();
}

template <typename Change>
FrameNumber Worker::ask(Change change)
{
    std::unique_lock lock(mutex_);
    const FrameNumber number = ++request_.number;
    const bool must_wake = change();
    // A change to a failed panel fails at once, so that its client need not wait for the next try.
    if (status_.state == State::failed && !request_.reinit && !retrying_on_request_)
        status_.failed = number;
    lock.unlock();
    if (must_wake)
        wake_.notify_one();
    return number;
}

FrameNumber Worker::redraw()
{
    return ask([this] {
        ++request_.redraws;
        const bool early = now() < next_frame_;
        drawn_early_ = drawn_early_ || early;
        return !(early && expects_drawing_);
    });
}

FrameNumber Worker::set_controls(const Controls& controls)
{
    return ask([&] {
        // A request that changes none of the chip's settings also counts as a backlight request. It
        // may be asking again for a level that failed.
        if (controls.backlight != request_.controls.backlight ||
            controls.power != request_.controls.power ||
            settings_of(controls) == settings_of(request_.controls))
            remember(backlight_requests_, request_.number);
        request_.controls = controls;
        ++request_.adjustments;
        return true;
    });
}

FrameNumber Worker::reinit()
{
    return ask([this] {
        request_.reinit = true;
        return true;
    });
}

void Worker::set_plugged(bool plugged)
{
    const std::lock_guard lock(mutex_);
    plugged_ = plugged;
    if (sim::Module* module = module_)
        module->set_plugged(plugged);
}

void Worker::brown_out()
{
    // A module that is not attached yet has nothing to lose.
    if (sim::Module* module = module_)
        module->brown_out();
}

Status Worker::status() const
{
    const std::lock_guard lock(mutex_);
    return status_;
}

Screenshot Worker::screenshot() const
{
    const display::Frame sent = [this] {
        const std::lock_guard lock(mutex_);
        return sent_;
    }();
    const sim::Module* module = module_;
    return module != nullptr ? screenshot_of(panel_.profile, *module, sent.cells)
                             : screenshot_of(panel_.profile, panel_.orientation, sent);
}

keypad::Keys Worker::take_keys()
{
    const std::lock_guard lock(mutex_);
    return std::exchange(keys_, {});
}

Duration Worker::busy_for() const
{
    const Time since = busy_since_;
    return since == Time::max() ? Duration{} : now() - since;
}

void Worker::run()
{
    for (const std::shared_future<void>& predecessor : start_.predecessors)
        predecessor.wait();
    std::unique_ptr<keypad::Reader> key_reader = start_reading_keys();
    // If no reset pin is configured, the module may still share another panel's reset line.
    const bool has_reset_line = panel_.wiring.pins.reset.has_value();
    if (!has_reset_line)
        bus_lock_.listen_for_resets([this] { on_reset_nearby(); });

    bool was_up = false;
    for (Job job = Job::update; job != Job::stop;) {
        job = next_job();
        // Look up the panel's wires again until the panel is up, and once more after that. Its bus
        // or a GPIO chip may appear late, even during the try that succeeds.
        const bool is_up = driver_ && driver_->is_up();
        if (!std::exchange(was_up, is_up) || !is_up)
            bus_lock_.look_up();
        const std::lock_guard bus(bus_lock_);
        busy_since_ = now();
        if (board_)
            board_->begin_work();
        carry_out(job);
        if (has_reset_line && driver_ && driver_->take_reset())
            bus_lock_.announce_reset();
        if (job == Job::stop)
            driver_.reset();
        if (board_)
            board_->finish_work();
        busy_since_ = Time::max();
    }
    bus_lock_.stop_listening();
    key_reader.reset();
    done_.set_value();
    start_.on_progress();
}

std::unique_ptr<keypad::Reader> Worker::start_reading_keys()
try {
    keypad::OpenInput open = hardware_.inputs_of(panel_);
    if (!open || panel_.keypad.empty())
        return nullptr;
    const auto on_keys = [this](const keypad::Keys& keys) {
        {
            const std::lock_guard lock(mutex_);
            keys_.insert(keys_.end(), keys.begin(), keys.end());
        }
        start_.on_progress();
    };
    const auto on_failure = [this](const std::string& cause) { report_key_failure(cause); };
    return std::make_unique<keypad::Reader>(
        panel_.keypad, keypad::Reader::Callbacks{std::move(open), on_keys, on_failure});
} catch (const std::exception& error) {
    report_key_failure(error.what());
    return nullptr;
}

/// Reports a failure of the keys. The panel does not count as failed, because it still shows its
/// picture. If the panel itself has failed, the status keeps that more important error.
void Worker::report_key_failure(const std::string& cause)
{
    const std::string error = "keys: " + cause;
    if (std::exchange(key_failure_, error) != error)
        log::error("panel {}: {}", panel_.name, error);
    {
        const std::lock_guard lock(mutex_);
        if (status_.state != State::failed)
            status_.error = error;
    }
    start_.on_progress();
}

void Worker::on_reset_nearby()
{
    const std::lock_guard lock(mutex_);
    request_.resend = true;
    wake_.notify_one();
}

Worker::Job Worker::next_job()
{
    std::unique_lock lock(mutex_);
    while (!stopping_) {
        const Time due = update_due();
        const Time time = now();
        if (next_backlight_retry_ <= time)
            return Job::retry_backlight;
        if (due <= time && time < repairs_.overdue())
            return Job::update;
        if (repairs_.due() <= time)
            return Job::repair;

        const Time expected = expects_drawing_ && time < next_frame_ ? next_frame_ : Time::max();
        const Time next = std::min({due, expected, repairs_.due(), next_backlight_retry_});
        if (next == Time::max())
            wake_.wait(lock);
        else
            wake_.wait_until(lock, next);
    }
    return Job::stop;
}

/// Returns when the next update is due. `max_fps` delays only drawing, and not other requests.
Time Worker::update_due() const
{
    if (request_.reinit)
        return {};
    if (status_.state == State::failed)
        return next_retry_;
    if (request_.adjustments != taken_.adjustments || request_.resend)
        return {};
    const Time drawing = request_.number > taken_.number ? next_frame_ : Time::max();
    return std::min({drawing, idle_from_, shift_.due()});
}

void Worker::carry_out(Job job)
{
    try {
        if (job == Job::repair)
            repair();
        else if (job == Job::retry_backlight)
            try_backlight(effective_controls());
        else if (job == Job::update || last_picture_)
            update();
        else
            shut_down();
    } catch (const link::Interrupted&) {
        // The next job is the stop.
    } catch (const std::exception& error) {
        fail(error.what());
    }
}

/// Creates the board and the driver. The constructor does not do this, because it involves a write
/// to the trace, which may block.
void Worker::attach()
{
    board_.emplace(hardware_, panel_, [this](Time until) { sleep_unless_stopping(until); });
    board_->begin_work();
    if (sim::Module* module = board_->module()) {
        const std::lock_guard lock(mutex_);
        module->set_plugged(plugged_);
        module_ = module;
    }
    driver_.emplace(board_->board(), panel_, [this] { return now() >= give_up_at_.load(); });
}

void Worker::sleep_unless_stopping(Time until)
{
    std::unique_lock lock(mutex_);
    wake_.wait_until(lock, until, [this] { return stopping_; });
}

void Worker::update()
{
    const WorkOrder before = taken_;
    {
        const std::lock_guard lock(mutex_);
        if (last_picture_)
            frame_ = *last_picture_;
        else if (stopping_)
            return;
        else
            start_.compose(frame_);
        taken_ = request_;
        request_.resend = false;
        taken_backlights_ = std::exchange(backlight_requests_, {});
        retrying_on_request_ = std::exchange(request_.reinit, false);
        if (panel_.max_fps > 0 && taken_.redraws != before.redraws) {
            next_frame_ = now() + std::chrono::ceil<Duration>(1s / panel_.max_fps);
            expects_drawing_ = std::exchange(drawn_early_, false);
        }
    }
    const std::uint64_t redraws = taken_.redraws - before.redraws;
    const bool adjusted = taken_.adjustments != before.adjustments;
    if (!driver_)
        attach();
    if (taken_.reinit)
        driver_->restart();
    if (taken_.resend)
        driver_->doubt();

    // Compare the picture before the pixel shift advances, so that a shift does not count as
    // activity.
    const display::Frame* picture = &shift_.apply(frame_);
    const bool was_idle = idle_;
    if (panel_.idle_off > Duration{})
        note_activity(before.number == 0 || adjusted || taken_.reinit || *picture != sent_);
    const Controls controls = effective_controls();
    if (!controls.power)
        shift_.pause();
    else if (shift_.advance(now()))
        picture = &shift_.apply(frame_);

    // A backlight that fails is not tried again for each frame. A backlight is switched off before
    // the update, so that it goes off even if the bus has failed.
    const bool relight = !driver_->is_up() || adjusted || idle_ != was_idle;
    if (relight && driver_->has_set_light() && (!controls.power || controls.backlight == 0))
        update_backlight(controls);

    const bool was_running = driver_->repair_steps() > 0;
    const bool scrolled = driver_->update(*picture, controls);
    if (!was_running || !controls.power)
        repairs_.restart(now(), driver_->repair_steps());
    backoff_.note_success();
    if (std::exchange(failure_logged_, false))
        log::info("panel {} works again", panel_.name);

    const std::optional<std::string> dark = relight ? update_backlight(controls) : std::nullopt;
    publish([&] {
        if (redraws > 0 && controls.power) {
            ++status_.stats.frames;
            status_.stats.drops += redraws - 1;
        }
        status_.stats.scrolls += scrolled ? 1 : 0;
        status_.state = State::running;
        status_.shown = taken_.number;
        if (status_.error == std::exchange(late_bus_error_, {}))
            status_.error.clear();
        status_.idle = idle_ && panel_.has_light();
        sent_ = *picture;
        if (!dark)
            return;
        status_.error = *dark;
        for (const FrameNumber number : taken_backlights_)
            remember(status_.failed_backlights, number);
    });
}

void Worker::note_activity(bool active)
{
    if (active) {
        idle_ = false;
        idle_from_ = taken_.controls.kept_awake ? Time::max() : now() + panel_.idle_off;
    } else if (now() >= idle_from_) {
        log::debug("panel {}: idle", panel_.name);
        idle_ = true;
        idle_from_ = Time::max();
    }
}

void Worker::repair()
{
    driver_->repair(repairs_.step());
    if (!repairs_.advance(now()))
        return;
    log::debug("panel {}: finished a repair pass", panel_.name);
    const std::optional<std::string> dark = update_backlight(effective_controls());
    publish([&] {
        ++status_.stats.repairs;
        status_.error = dark.value_or(status_.error);
    });
}

void Worker::shut_down()
{
    if (!driver_)
        return;
    if (driver_->has_set_light())
        update_backlight({.power = false});
    driver_->shut_down();
}

Controls Worker::effective_controls() const
{
    Controls controls = taken_.controls;
    if (idle_ || controls.blanked) {
        controls.backlight = 0;
        controls.power = controls.power && !panel_.profile.chip->emits_light();
    }
    return controls;
}

std::optional<std::string> Worker::update_backlight(const Controls& controls)
{
    std::optional<std::string> cause = try_backlight(controls);
    if (cause)
        failures_.write(*cause);
    return cause;
}

std::optional<std::string> Worker::try_backlight(const Controls& controls)
{
    const Time start = now();
    try {
        driver_->update_backlight(controls);
        backlight_backoff_.note_success();
        next_backlight_retry_ = Time::max();
        return std::nullopt;
    } catch (const std::exception& error) {
        // A try can spend a long time waiting for udev. The pause leaves most of the time for
        // frames.
        const Duration least = 10 * (now() - start);
        next_backlight_retry_ = now() + std::max(backlight_backoff_.after_failure(true), least);
        return fmt::format("backlight: {}", error.what());
    }
}

void Worker::fail(const std::string& cause)
{
    // Trying a chip that does not answer is not cheap: each try holds the bus for a whole reset,
    // and may make the neighbours send everything again.
    const bool is_missing = !driver_ || !driver_->is_open();
    const Duration pause = backoff_.after_failure(is_missing);
    next_retry_ = now() + pause;
    repairs_.restart(now(), 0);
    failure_logged_ = failures_.write(cause) || failure_logged_;
    log::debug("panel {}: trying again in {} ms", panel_.name, pause / 1ms);
    publish([&] {
        ++status_.stats.errors;
        status_.state = State::failed;
        status_.error = cause;
        late_bus_error_ = is_missing && status_.shown == 0 ? cause : "";
        status_.failed = request_.reinit ? taken_.number : request_.number;
    });
}

template <typename Change>
void Worker::publish(Change change)
{
    // Flush the trace first, because a client may read it as soon as it hears that a frame is
    // shown.
    if (board_)
        board_->finish_work();
    const port::Traffic traffic = driver_ ? driver_->traffic() : port::Traffic{};
    const sim::Module* module = module_;
    bool state_changed = false;
    {
        const std::lock_guard lock(mutex_);
        const State before = status_.state;
        change();
        state_changed = status_.state != before;
        retrying_on_request_ = false;
        status_.stats.wire_bytes = traffic.wire_bytes;
        status_.stats.kernel_calls = traffic.kernel_calls;
        if (module != nullptr)
            status_.violations = module->violation_count();
    }
    if (state_changed || awaited_)
        start_.on_progress();
}

} // namespace lcdfb::worker
