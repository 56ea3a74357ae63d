#include "outcome.hpp"

#include "base/log.hpp"

namespace lcdfb::commands {
namespace {

bool daemon_answers(proxy::Panel& panel)
{
    return panel.client().reconnector().attempt([&] { panel.status(); });
}

} // namespace

int finish_run(const Outcome& outcome, proxy::Panel& panel, Canvas& canvas,
               const std::function<bool()>& is_to_keep)
{
    try {
        const bool keeps = is_to_keep();
        // Whoever sent the signal must not have to wait for a daemon that hangs or is away.
        if (outcome.told_to_stop && !daemon_answers(panel)) {
            if (keeps)
                throw Error("the picture is not kept, as lcdfbd does not answer; see "
                            "`systemctl status lcdfbd`");
        } else if (keeps) {
            canvas.keep();
        } else {
            canvas.wait();
        }
    } catch (const Error& error) {
        if (outcome.ending.succeeded())
            throw;
        log::error("{}", error.what());
    }
    return outcome.ending.repeat();
}

} // namespace lcdfb::commands
