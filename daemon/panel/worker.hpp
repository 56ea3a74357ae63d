#pragma once

#include "panel/hardware.hpp"
#include "panel/scene.hpp"
#include "panel/status.hpp"

#include <functional>

namespace lcdfb::panel {

/// The thread that keeps one panel's glass equal to its scene. No method waits for the bus.
class Worker {
public:
    /// Starts at once; a panel that cannot be opened is retried. `on_progress` is called on the
    /// worker's thread when the state changes, or a change is shown or fails.
    Worker(const config::Panel& panel, const Controls& controls, Scene& scene, Hardware& hardware,
           std::function<void()> on_progress);
    /// Stops, carries out `on_exit` and releases the devices.
    ~Worker();

    /// Lets several workers wind down side by side, ahead of their destructors.
    void request_stop();

    /// Call after changing the scene.
    Ticket redraw();
    Ticket set_controls(const Controls& controls);
    Ticket reinit();

    Status status() const;
    Screenshot screenshot() const;

    /// How long it has been in one piece of bus work; zero while it waits for more.
    Duration busy_for() const;
};

} // namespace lcdfb::panel
