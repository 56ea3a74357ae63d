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

/// Runs the thread that keeps one panel's glass equal to its scene. The other methods pass requests
/// to that thread and return at once. Only the destructor waits for the bus.
class Worker {
public:
    /// What a worker needs to start.
    struct Start {
        Controls controls;
        FrameNumber number = 1; ///< The frame number of the first picture.
        bool plugged = true;    ///< Whether a simulated module is plugged in.
        /// Brings a frame up to date with the scene. It is not called after stop() has returned.
        std::function<void(display::Frame&)> compose;
        /// Called from another thread when the state changes, when keys are pressed and when the
        /// worker has finished. After set_awaited(true), it is also called for every change of the
        /// status.
        std::function<void()> on_progress = [] {};
        /// The worker first waits for these workers to finish, because it needs their devices.
        std::vector<std::shared_future<void>> predecessors;
    };

    /// Starts the thread at once. If the panel cannot be opened, the thread keeps trying.
    Worker(const config::PanelConfig& panel, Hardware& hardware, Start start);
    ~Worker();

    /// Begins to stop. If `last_picture` is given, it stays on the glass. Otherwise the panel's
    /// `on_exit` decides what stays.
    void stop(std::optional<display::Frame> last_picture = std::nullopt);
    /// Begins to stop, and switches the panel off whatever `on_exit` says.
    void power_down();
    /// The future is ready once the worker has stopped and released its devices.
    const std::shared_future<void>& finished() const { return finished_; }

    /// Call after changing the scene.
    FrameNumber redraw();
    FrameNumber set_controls(const Controls& controls);
    FrameNumber reinit();
    /// These two act on a simulated module at once. The worker's thread is not told of them.
    void set_plugged(bool plugged);
    void brown_out();
    /// Sets whether `on_progress` is called for each frame. This is optional because waking the
    /// event loop costs more than a frame does.
    void set_awaited(bool awaited) { awaited_ = awaited; }

    const config::PanelConfig& config() const { return panel_; }
    Status status() const;
    Screenshot screenshot() const;
    /// Returns the keys that were pressed since the last call.
    keypad::Keys take_keys();

    /// Returns how long the present job on the bus has been running, or zero between jobs.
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
    /// Returns null if the panel has no keys to read, or if the reader cannot start.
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
    /// Returns the requested controls. If the panel is idle or blanked, the backlight is off in the
    /// result, and so is an OLED's power.
    Controls effective_controls() const;
    /// Sets the backlight. If that fails, it logs and returns the cause.
    std::optional<std::string> update_backlight(const Controls& controls);
    /// Like update_backlight(), but logs nothing. After a failure, it schedules the next try.
    std::optional<std::string> try_backlight(const Controls& controls);
    void fail(const std::string& cause);
    template <typename Change>
    void publish(Change change);

    const config::PanelConfig panel_;
    Hardware& hardware_;
    const Start start_;

    // Only the worker's thread uses these members.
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
    /// A bus that was only late at the boot is no fault, so the first success takes this error
    /// back.
    std::string late_bus_error_;
    FailureLog failures_;
    bool failure_logged_ = false;

    /// The last failure of the keys that was logged. Only the key reader's thread uses it.
    std::string key_failure_;

    std::atomic<Time> busy_since_{Time::max()};
    std::atomic<Time> give_up_at_{Time::max()}; ///< Bus work ends at this time. See stop().
    std::atomic<bool> awaited_{false};
    std::atomic<sim::Module*> module_{nullptr};

    mutable std::mutex mutex_;
    std::condition_variable wake_;
    WorkOrder request_;
    std::vector<FrameNumber> backlight_requests_;
    Time next_frame_{};        ///< The earliest time that `max_fps` allows for a frame.
    bool drawn_early_ = false; ///< A drawing has had to wait for `next_frame_`.
    /// The last drawing had to wait for `next_frame_`. The worker then wakes at that time by
    /// itself, so another early drawing does not need to wake it.
    bool expects_drawing_ = false;
    bool stopping_ = false;
    bool plugged_ = start_.plugged;
    std::optional<display::Frame> last_picture_;
    Status status_;
    bool retrying_on_request_ = false; ///< A reinit has begun, and has not ended yet.
    display::Frame sent_;
    keypad::Keys keys_;

    std::promise<void> done_;
    std::shared_future<void> finished_ = done_.get_future();
    std::thread thread_;
};

} // namespace lcdfb::worker
