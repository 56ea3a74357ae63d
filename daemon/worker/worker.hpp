#pragma once

#include "screenshot/screenshot.hpp"
#include "worker/backoff.hpp"
#include "worker/failure_log.hpp"
#include "worker/hardware.hpp"
#include "worker/panel_driver.hpp"
#include "worker/pixel_shift.hpp"
#include "worker/repair_schedule.hpp"
#include "worker/status.hpp"

#include <atomic>
#include <condition_variable>
#include <functional>
#include <future>
#include <thread>

namespace lcdfb::worker {

/// The thread that keeps one panel's glass equal to its scene. Only the destructor waits for the
/// bus.
class Worker {
public:
    struct Start {
        Controls controls;
        FrameNumber number = 1; ///< Of the picture at start.
        bool plugged = true;    ///< Whether a simulated module is plugged in.
        /// Brings a frame up to date with the scene. It is not called after stop() has returned.
        std::function<void(display::Frame&)> compose;
        /// Called from another thread when the state changes, when keys have come, when it has
        /// finished, and while it is awaited when anything in the status changes.
        std::function<void()> on_progress = [] {};
        /// Stopping workers whose devices this one needs.
        std::vector<std::shared_future<void>> predecessors;
    };

    /// Starts at once; a panel that cannot be opened is retried.
    Worker(const config::PanelConfig& panel, Hardware& hardware, Start start);
    ~Worker();

    /// Begins to carry out `on_exit`, or else to leave `last_picture` on the glass.
    void stop(std::optional<display::Frame> last_picture = std::nullopt);
    /// Begins to stop, and switches the panel off whatever `on_exit` says.
    void power_down();
    /// Ready once it has stopped and released its devices.
    const std::shared_future<void>& finished() const { return finished_; }

    /// Call after changing the scene.
    FrameNumber redraw();
    FrameNumber set_controls(const Controls& controls);
    FrameNumber reinit();
    /// These two act on a simulated module at once. The worker's thread is not told of them.
    void set_plugged(bool plugged);
    void brown_out();
    /// Whether anyone wants to hear of each frame. Waking the event loop costs more than a frame.
    void set_awaited(bool awaited) { awaited_ = awaited; }

    const config::PanelConfig& config() const { return panel_; }
    Status status() const;
    Screenshot screenshot() const;
    /// The keys that were pressed since the last call.
    keypad::Keys take_keys();

    /// How long it has been in one piece of bus work; zero while it waits for more.
    Duration busy_for() const;

private:
    enum class Job { update, repair, retry_backlight, stop };

    /// What the event loop has asked for.
    struct WorkOrder {
        FrameNumber number = 0;
        Controls controls;
        std::uint64_t redraws = 0;
        std::uint64_t adjustments = 0;
        bool reinit = false;
        bool resend = false; ///< Another panel's reset may have reached this chip.
    };

    /// The caller holds the mutex.
    void begin_to_stop(std::optional<display::Frame> last_picture);
    /// `change` runs under the lock, and returns whether the thread has to be woken.
    template <typename Change>
    FrameNumber ask(Change change);

    void run();
    /// Null if the panel has no lines to read.
    std::unique_ptr<keypad::Reader> start_reading_keys();
    void report_key_failure(const std::string& cause);
    void on_reset_nearby();
    Job next_job();
    Time update_due() const;
    void carry_out(Job job);
    void attach();
    void sleep_unless_stopping(Time until);
    void update();
    void note_activity(bool active);
    void repair();
    void shut_down();
    /// The controls that were asked for, with the light out if the panel is idle or blanked.
    Controls effective_controls() const;
    /// The cause, if it fails.
    std::optional<std::string> update_backlight(const Controls& controls);
    /// The same, but it logs nothing. After a failure, it schedules the next try.
    std::optional<std::string> try_backlight(const Controls& controls);
    void fail(const std::string& cause);
    template <typename Change>
    void publish(Change change);

    const config::PanelConfig panel_;
    Hardware& hardware_;
    const Start start_;

    // The worker's thread alone.
    BusLock bus_lock_;
    std::optional<BoardHandle> board_;
    std::optional<PanelDriver> driver_;
    display::Frame frame_;
    WorkOrder taken_;
    std::vector<FrameNumber> taken_backlights_;
    RepairSchedule repairs_;
    PixelShift shift_;
    Time next_retry_{};
    Backoff backoff_;
    Time next_backlight_retry_ = Time::max();
    Backoff backlight_backoff_;
    Time idle_from_ = Time::max();
    bool idle_ = false;
    FailureLog failures_;
    bool failure_logged_ = false;

    std::string key_failure_; ///< The last that was logged. Only the key reader's thread uses it.

    std::atomic<Time> busy_since_{Time::max()};
    std::atomic<Time> give_up_at_{Time::max()}; ///< Set by stop(): bus work ends then.
    std::atomic<bool> awaited_{false};
    std::atomic<sim::Module*> module_{nullptr};

    mutable std::mutex mutex_;
    std::condition_variable wake_;
    WorkOrder request_;
    std::vector<FrameNumber> backlight_requests_;
    Time next_frame_{};        ///< The earliest that `max_fps` allows.
    bool drawn_early_ = false; ///< A drawing has had to wait for `next_frame_`.
    /// The last one had to, so the worker wakes at that time by itself, and the next need not wake
    /// it.
    bool expects_drawing_ = false;
    bool stopping_ = false;
    bool plugged_ = start_.plugged;
    std::optional<display::Frame> last_picture_;
    Status status_;
    bool retrying_on_request_ = false; ///< A reinit is under way, and its outcome is still open.
    display::Frame sent_;
    keypad::Keys keys_;

    std::promise<void> done_;
    std::shared_future<void> finished_ = done_.get_future();
    std::thread thread_;
};

} // namespace lcdfb::worker
