#pragma once

#include "worker/worker.hpp"

#include <memory>
#include <vector>

namespace lcdfb::panel {

/// Starts workers, and keeps stopped ones until they have finished, so that the event loop never
/// waits for a bus. Only the destructor does.
class Workers {
public:
    Workers(worker::Hardware& hardware, std::function<void()> on_progress);

    /// The new worker waits for those stopped ones whose devices it needs.
    std::unique_ptr<worker::Worker> start(const config::PanelConfig& panel,
                                          worker::Worker::Start start);
    void stop(std::unique_ptr<worker::Worker> worker, std::optional<display::Frame> last_picture);

    void free_finished();
    /// The longest that a stopped worker has been in one piece of bus work.
    Duration longest_job() const;

private:
    worker::Hardware& hardware_;
    std::function<void()> on_progress_;
    std::vector<std::unique_ptr<worker::Worker>> stopped_;
};

} // namespace lcdfb::panel
