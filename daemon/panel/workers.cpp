#include "panel/workers.hpp"

namespace lcdfb::panel {

Workers::Workers(worker::Hardware& hardware, std::function<void()> on_progress)
    : hardware_(hardware), on_progress_(std::move(on_progress))
{
}

std::unique_ptr<worker::Worker> Workers::start(const config::PanelConfig& panel,
                                               worker::Worker::Start start)
{
    start.on_progress = on_progress_;
    for (const auto& stopped : stopped_) {
        if (hardware_.conflicts(panel, stopped->config()))
            start.predecessors.push_back(stopped->finished());
    }
    return std::make_unique<worker::Worker>(panel, hardware_, std::move(start));
}

void Workers::stop(std::unique_ptr<worker::Worker> worker,
                   std::optional<display::Frame> last_picture)
{
    worker->stop(std::move(last_picture));
    stopped_.push_back(std::move(worker));
}

void Workers::free_finished()
{
    std::erase_if(stopped_, [](const auto& stopped) {
        return stopped->finished().wait_for(Duration{}) == std::future_status::ready;
    });
}

Duration Workers::longest_job() const
{
    Duration longest{};
    for (const auto& stopped : stopped_)
        longest = std::max(longest, stopped->busy_for());
    return longest;
}

} // namespace lcdfb::panel
