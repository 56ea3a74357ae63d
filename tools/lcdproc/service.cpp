#include "service.hpp"

#include "base/log.hpp"
#include "server/lcdd_conf.hpp"
#include "server/limits.hpp"

#include <sys/socket.h>

#include <csignal>

namespace lcdfb::lcdproc {

Service::Service(Options options, std::vector<UniqueFd> sockets)
    : settings_(std::move(options.settings)), terminate_(loop_, SIGTERM, [this] { loop_.quit(); }),
      interrupt_(loop_, SIGINT, [this] { loop_.quit(); }), frame_timer_(loop_, [this] { draw(); }),
      output_(loop_, std::move(options.panel),
              {.ready = [this](const Grid& grid) { start_serving(grid); },
               .failed =
                   [this](std::exception_ptr failure) {
                       failure_ = std::move(failure);
                       loop_.quit();
                   },
               .key = [this](const std::string& name) { on_panel_key(name); }}),
      waiting_sockets_(std::move(sockets))
{
    const auto press = [this](const std::string& key) {
        log::debug("key {}", key);
        on_device_input([&](Server& server) { server.press(key, now()); });
    };
    const auto turn = [this](int direction) {
        on_device_input([&](Server& server) { server.turn(direction, now()); });
    };
    for (std::string& path : options.inputs)
        inputs_.emplace_back(loop_, std::move(path), InputDevice::Handlers{press, turn});
    for (const UniqueFd& socket : waiting_sockets_)
        log::info("listening on {}", to_string(endpoint_of(socket)));
}

void Service::run()
{
    loop_.run();
    if (failure_)
        std::rethrow_exception(failure_);
    if (server_)
        output_.leave(server_->goodbye());
}

void Service::start_serving(const Grid& grid)
{
    if (server_)
        server_->set_grid(grid);
    else
        server_.emplace(settings_, grid, output_);
    for (UniqueFd& socket : std::exchange(waiting_sockets_, {}))
        listeners_.emplace_back(loop_, std::move(socket),
                                [this](UniqueFd client) { admit(std::move(client)); });
    draw();
}

void Service::admit(UniqueFd socket)
{
    if (connections_.size() >= limits::clients) {
        refuse(socket);
        return;
    }
    // The new connection joins the list only after everything that can throw has succeeded.
    decltype(connections_) newcomer(1);
    const auto place = newcomer.begin();
    const auto changed = [this] { draw_at(now() + 1); };
    const auto closed = [this, place, changed] {
        connections_.erase(place);
        changed();
    };
    place->emplace(loop_, std::move(socket), *server_, Connection::Handlers{changed, closed});
    connections_.splice(connections_.end(), newcomer);
    changed();
}

void Service::refuse(const UniqueFd& socket)
{
    const std::string reply =
        fmt::format("huh? Too many clients: the limit is {}\n", limits::clients);
    const bool told = ::send(socket.get(), reply.data(), reply.size(), MSG_NOSIGNAL) > 0;
    if (SteadyClock::now() >= next_warning_) {
        log::warning("refused a client{}: {} are connected, which is the limit",
                     told ? "" : " that has left since", limits::clients);
        next_warning_ = SteadyClock::now() + std::chrono::minutes(1);
    }
}

void Service::on_panel_key(const std::string& name)
{
    log::debug("key {}", key_spelling(name));
    on_input([&](Server& server) { server.press_panel_key(name, now()); });
}

/// lcdfbd wakes the panel for the panel's own keys, but it does not see input devices.
void Service::on_device_input(const std::function<void(Server&)>& action)
{
    output_.wake();
    on_input(action);
}

/// The effect of a key is drawn at once. A client's changes are drawn at the next tick instead, so
/// that a half-updated screen is not shown.
void Service::on_input(const std::function<void(Server&)>& action)
{
    if (!server_)
        return;
    action(*server_);
    draw();
}

Tick Service::now() const
{
    return (SteadyClock::now() - start_) / settings_.tick;
}

void Service::draw()
{
    frame_timer_.stop();
    const Appearance frame = server_->frame(now());
    output_.show(frame);
    if (frame.next_change)
        draw_at(*frame.next_change);
}

void Service::draw_at(Tick tick)
{
    if (frame_timer_.running() && next_frame_ <= tick)
        return;
    next_frame_ = tick;
    const Duration delay = start_ + tick * settings_.tick - SteadyClock::now();
    frame_timer_.start(std::max(delay, Duration{}));
}

} // namespace lcdfb::lcdproc
