#include "output.hpp"

#include "base/log.hpp"
#include "client/failure.hpp"
#include "protocol/connection.hpp"

#include <sys/epoll.h>

namespace lcdfb::lcdproc {
namespace {

constexpr std::chrono::milliseconds quick_retry{250};
/// Under systemd each attempt starts lcdfbd, and too many failed starts would close its socket.
constexpr std::chrono::seconds slow_retry{3};

bool nobody_listens(const std::exception& error)
{
    const int code = proxy::errno_of(error);
    return code == ENOENT || code == ECONNREFUSED;
}

/// Whether lcdfbd is away, or has no panel yet.
bool will_pass(const std::exception& error)
{
    if (dynamic_cast<const protocol::Disconnected*>(&error) != nullptr)
        return proxy::errno_of(error) != EACCES;
    return error.what() == proxy::no_panel_message;
}

} // namespace

Output::Output(event::Loop& loop, std::optional<std::string> panel, Handlers handlers)
    : loop_(loop), panel_name_(std::move(panel)), handlers_(std::move(handlers)),
      retry_(loop, [this] { connect(); })
{
    retry_.start({});
}

void Output::show(const Frame& frame)
{
    use([&](PanelView& view) { view.show(frame); });
}

void Output::leave(const std::optional<Picture>& goodbye)
{
    use([&](PanelView& view) { view.leave(goodbye); });
}

void Output::wake()
{
    use([](PanelView& view) { view.panel().set_controls({}); });
}

std::optional<int> Output::control(std::string_view name)
{
    std::optional<int> percent;
    use([&](PanelView& view) { percent = view.panel().status().control(name); });
    return percent;
}

void Output::set_control(std::string_view name, int percent)
{
    use([&](PanelView& view) {
        try {
            view.panel().set_controls({{std::string(name), percent}});
        } catch (const protocol::Refusal& refusal) {
            log::warning("{}", refusal.what());
        }
    });
}

// A first start and a return are one case: the panel may have any size, and nothing is on it.
void Output::connect()
{
    try {
        view_.emplace(panel_name_);
        watch_.emplace(loop_, view_->panel().watcher().fd(), EPOLLIN, [this](std::uint32_t) {
            use([](PanelView& view) { view.panel().watcher().update(); });
        });
    } catch (const std::exception& error) {
        if (has_connected_ || will_pass(error))
            wait_for_panel(error, nobody_listens(error) ? Duration(quick_retry) : slow_retry);
        else
            handlers_.failed(std::current_exception());
        return;
    }
    panel_name_ = view_->panel().name();
    has_connected_ = true;
    problem_.clear();
    const Grid grid = view_->grid();
    log::info("showing {}x{} cells on panel {}", grid.columns, grid.rows, *panel_name_);
    handlers_.ready(grid);
}

void Output::use(const std::function<void(PanelView&)>& action)
{
    try {
        if (view_)
            action(*view_);
    } catch (const std::exception& error) {
        wait_for_panel(error, quick_retry);
    }
}

void Output::wait_for_panel(const std::exception& error, Duration delay)
{
    if (std::exchange(problem_, error.what()) != error.what())
        log::warning("waiting for the panel: {}", error.what());
    retry_.start(delay);
    watch_.reset();
    view_.reset();
}

} // namespace lcdfb::lcdproc
