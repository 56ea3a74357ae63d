#pragma once

#include "client/panel.hpp"
#include "client/surface.hpp"
#include "protocol/socket.hpp"

#include <chrono>
#include <list>

/// The one client of lcdfbd: each class stands for an object in the daemon. liblcdfb is its C
/// interface.
namespace lcdfb::proxy {

/// One panel by name, or else all of them.
struct Selection {
    std::optional<std::string> name;
    bool from_environment = false;

    /// `name` if there is one, or else $LCDFB_PANEL if that is set.
    static Selection or_default(std::optional<std::string> name);
};

/// A connection, which owns its panels and surfaces. errno_of() classifies what they throw.
class Client {
public:
    /// With a `timeout`, a query that the daemon leaves unanswered for that long fails.
    explicit Client(std::string runtime_dir = protocol::runtime_dir(),
                    std::optional<std::chrono::seconds> timeout = std::nullopt);
    Client(const Client&) = delete;
    Client& operator=(const Client&) = delete;
    ~Client();

    /// Connects again and restores every surface. References and pixel pointers stay valid.
    void reconnect();

    std::vector<Panel*> panels(const Selection& selection = {});
    /// The panel of that name, or else that of $LCDFB_PANEL, or else the only one.
    Panel& find_panel(std::optional<std::string> name);
    std::vector<Status> status(const Selection& selection);
    /// The reply to ListPanels, GetStatus or GetStats.
    nlohmann::json query(std::string_view method, const Selection& selection);

    /// Without an `area` it covers the panel.
    Surface& create_surface(Panel& panel, pixel::Format format,
                            const std::optional<pixel::Rect>& area = std::nullopt, int order = 0);
    /// Succeeds even if the daemon has lost the surface.
    void destroy_surface(Surface& surface);

    const std::string& runtime_dir() const { return runtime_dir_; }
    protocol::Connection& connection() { return *connection_; }

private:
    std::string runtime_dir_;
    std::optional<std::chrono::seconds> timeout_;
    std::unique_ptr<protocol::Connection> connection_;
    std::map<std::string, Panel> panels_; ///< All that were ever seen, so references never dangle.
    std::list<Surface> surfaces_;         ///< Oldest first, which settles ties in stacking.
};

} // namespace lcdfb::proxy
