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

/// Joins the server to its sockets, its keys, the panel and the time.
class Service {
public:
    Service(Options options, std::vector<UniqueFd> sockets);

    /// Until SIGTERM or SIGINT.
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
    Tick next_frame_ = 0; ///< While the timer runs.
    Output output_;
    std::optional<Server> server_; ///< There is no greeting until the panel's size is known.
    std::vector<UniqueFd> waiting_sockets_;
    std::list<Listener> listeners_;
    std::list<std::optional<Connection>> connections_;
    std::list<InputDevice> inputs_;
    Deadline next_warning_;
    std::exception_ptr failure_;
};

} // namespace lcdfb::lcdproc
