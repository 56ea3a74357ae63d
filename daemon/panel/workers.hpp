#pragma once

#include "worker/worker.hpp"

#include <memory>
#include <vector>

namespace lcdfb::panel {

/// Starts the panels' workers, and keeps each stopped worker until its thread has finished. The
/// event loop therefore never waits for a bus. Only the destructor waits.
class Workers {
public:
    Workers(worker::Hardware& hardware, std::function<void()> on_progress);

    /// The new worker waits for any stopped workers whose devices it needs.
    std::unique_ptr<worker::Worker> start(const config::PanelConfig& panel,
                                          worker::Worker::Start start);
    void stop(std::unique_ptr<worker::Worker> worker, std::optional<display::Frame> last_picture);

    void free_finished();
    /// Returns the longest time for which a stopped worker has been busy with its present job on
    /// the bus.
    Duration longest_job() const;

private:
    worker::Hardware& hardware_;
    std::function<void()> on_progress_;
    std::vector<std::unique_ptr<worker::Worker>> stopped_;
};

} // namespace lcdfb::panel
