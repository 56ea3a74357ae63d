#pragma once

#include "connection.hpp"
#include "keys/input_device.hpp"
#include "listener.hpp"
#include "output.hpp"

namespace lcdfb::lcdproc {

struct Options {
    std::optional<std::string> panel;
    std::vector<std::string> inputs;
    Settings settings;
};

/// The event loop of lcdfb-lcdproc. It connects the Server, which does no I/O, to the sockets, the
/// keys, the panel and a timer.
class Service {
public:
    Service(Options options, std::vector<UniqueFd> sockets);

    /// Runs until SIGTERM or SIGINT arrives.
    void run();

private:
    void start_serving(const Grid& grid);
    void admit(UniqueFd socket);
    void refuse(const UniqueFd& socket);
    void on_panel_key(const std::string& name);
    void on_device_input(const std::function<void(Server&)>& action);
    void on_input(const std::function<void(Server&)>& action);

    Tick now() const;
    void draw();
    void draw_at(Tick tick);

    Settings settings_;
    event::Loop loop_;
    event::SignalWatch terminate_;
    event::SignalWatch interrupt_;
    Deadline start_ = SteadyClock::now();
    event::Timer frame_timer_;
    Tick next_frame_ = 0; ///< The tick that `frame_timer_` is set for, while it runs.
    Output output_;
    std::optional<Server> server_; ///< Empty until the panel's size is known for the greeting.
    std::vector<UniqueFd> waiting_sockets_;
    std::list<Listener> listeners_;
    std::list<std::optional<Connection>> connections_;
    std::list<InputDevice> inputs_;
    Deadline next_warning_;
    std::exception_ptr failure_;
};

} // namespace lcdfb::lcdproc
