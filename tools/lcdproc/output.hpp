#pragma once

#include "event/loop.hpp"
#include "panel_view.hpp"

#include <exception>

namespace lcdfb::lcdproc {

/// The panel, whether lcdfbd is there or not. While it is away, all that is asked of it is dropped.
class Output : public PanelControls {
public:
    struct Handlers {
        /// Each time that the panel is back, perhaps with another size. It needs a new frame.
        std::function<void(const Grid&)> ready;
        /// If the panel cannot be had in the first place, for a reason that waiting will not mend.
        std::function<void(std::exception_ptr)> failed;
        /// A key of the panel's own, as lcdfbd names it.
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
    /// The daemon's return for which `ready` was called. Empty while the panel is not to be had.
    std::optional<unsigned> ready_for_;
    bool has_been_ready_ = false;
    std::string problem_; ///< The last one logged.
    event::IoWatch watch_;
    std::optional<event::IoWatch> key_watch_;
};

} // namespace lcdfb::lcdproc
