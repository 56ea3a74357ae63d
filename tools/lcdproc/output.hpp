#pragma once

#include "event/loop.hpp"
#include "panel_view.hpp"

#include <exception>

namespace lcdfb::lcdproc {

/// Connects the server to its panel, and connects again when lcdfbd restarts. While lcdfbd or the
/// panel is away, frames and control changes are dropped.
class Output : public PanelControls {
public:
    struct Handlers {
        /// Called each time the panel becomes available, perhaps with a new size. The panel then
        /// needs a new frame.
        std::function<void(const Grid&)> ready;
        /// Called if the panel cannot be opened at the start, and waiting will not help.
        std::function<void(std::exception_ptr)> failed;
        /// Called for each of the panel's own keys, with lcdfbd's name for the key.
        std::function<void(const std::string&)> key;
    };

    Output(event::Loop& loop, std::optional<std::string> panel, Handlers handlers);

    void show(const Appearance& frame);
    void leave(const std::optional<Picture>& goodbye);
    /// Lights a panel that has gone dark by itself, as one of its own keys would.
    void wake();

    std::optional<int> control(std::string_view name) override;
    void step_control(std::string_view name, int step) override;

private:
    void on_event();
    void open_view();
    void listen(proxy::KeyListener& keys);
    void use(const std::function<void(PanelView&)>& action);
    void report(const std::exception_ptr& problem);

    event::Loop& loop_;
    std::optional<std::string> panel_name_;
    Handlers handlers_;
    proxy::Client client_{protocol::runtime_dir(), proxy::Client::Start::detached};
    std::optional<PanelView> view_;
    /// The reconnector's returns() when `ready` was last called. Empty while the panel is away.
    std::optional<unsigned> ready_for_;
    bool has_been_ready_ = false;
    std::string problem_; ///< The last problem that was logged.
    event::IoWatch watch_;
    std::optional<event::IoWatch> key_watch_;
};

} // namespace lcdfb::lcdproc
