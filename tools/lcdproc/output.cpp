#include "output.hpp"

#include "base/log.hpp"
#include "client/failure.hpp"

#include <sys/epoll.h>

namespace lcdfb::lcdproc {
namespace {

/// Whether the error is worth waiting out, because lcdfbd is away or has no panel yet.
bool will_pass(const std::exception& error)
{
    if (dynamic_cast<const protocol::Disconnected*>(&error) != nullptr)
        return proxy::errno_of(error) != EACCES;
    return proxy::errno_of(error) == ETIMEDOUT ||
           dynamic_cast<const proxy::NoPanel*>(&error) != nullptr;
}

} // namespace

Output::Output(event::Loop& loop, std::optional<std::string> panel, Handlers handlers)
    : loop_(loop), panel_name_(std::move(panel)), handlers_(std::move(handlers)),
      watch_(loop, client_.reconnector().fd(), EPOLLIN, [this](std::uint32_t) { on_event(); })
{
}

void Output::show(const Appearance& frame)
{
    use([&](PanelView& view) { view.show(frame); });
}

void Output::leave(const std::optional<Picture>& goodbye)
{
    use([&](PanelView& view) { view.leave(goodbye); });
}

void Output::wake()
{
    use([](PanelView& view) { view.panel().wake(); });
}

std::optional<int> Output::control(std::string_view name)
{
    std::optional<int> percent;
    use([&](PanelView& view) { percent = view.panel().status().control(name); });
    return percent;
}

void Output::step_control(std::string_view name, int step)
{
    use([&](PanelView& view) {
        try {
            view.panel().step_control(std::string(name), step);
        } catch (const protocol::Refusal& refusal) {
            log::warning("{}", refusal.what());
        }
    });
}

void Output::on_event()
{
    proxy::Reconnector& reconnector = client_.reconnector();
    bool is_back = false;
    const auto open = [&] {
        is_back = ready_for_ != reconnector.returns();
        if (is_back)
            open_view();
    };
    try {
        if (!reconnector.attempt(open)) {
            if (!reconnector.is_returning())
                report(reconnector.absence());
            return;
        }
    } catch (const Error&) {
        // The panel has gone, or can no longer take the surface. A new surface may suit it.
        if (view_)
            reconnector.check_now();
        else
            reconnector.check_later();
        view_.reset();
        report(std::current_exception());
        return;
    }
    if (!is_back || !view_)
        return;

    ready_for_ = reconnector.returns();
    has_been_ready_ = true;
    problem_.clear();
    const Grid grid = view_->grid();
    log::info("showing {}x{} cells on panel {}", grid.columns, grid.rows, view_->panel().name());
    handlers_.ready(grid);
}

/// A view that still fits stays, so that its surface keeps its place among the layers.
void Output::open_view()
{
    proxy::Panel& panel = client_.find_panel(panel_name_);
    panel_name_ = panel.name();
    if (!key_watch_)
        listen(panel.keys());
    if (view_ && view_->fits_panel())
        view_->forget_frame();
    else
        view_.emplace(panel);
}

void Output::listen(proxy::KeyListener& keys)
{
    key_watch_.emplace(loop_, keys.fd(), EPOLLIN, [this, &keys](std::uint32_t) {
        if (const std::optional<std::string> key = keys.next())
            handlers_.key(*key);
    });
}

void Output::use(const std::function<void(PanelView&)>& action)
{
    if (!view_ || !ready_for_)
        return;
    proxy::Reconnector& reconnector = client_.reconnector();
    try {
        if (!reconnector.attempt([&] { action(*view_); }) && !reconnector.is_returning())
            report(reconnector.absence());
    } catch (const Error&) {
        report(std::current_exception());
    }
    // Leave a reconnection to on_event(), because `ready` must not be called from the server.
    if (ready_for_ != reconnector.returns())
        reconnector.check_now();
}

void Output::report(const std::exception_ptr& problem)
{
    ready_for_.reset();
    try {
        std::rethrow_exception(problem);
    } catch (const std::exception& error) {
        if (!has_been_ready_ && !will_pass(error))
            handlers_.failed(problem);
        else if (std::exchange(problem_, error.what()) != error.what())
            log::warning("waiting for the panel: {}", error.what());
    }
}

} // namespace lcdfb::lcdproc
