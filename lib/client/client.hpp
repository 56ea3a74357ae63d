#pragma once

#include "client/panel.hpp"
#include "client/reconnector.hpp"
#include "client/surface.hpp"
#include "protocol/socket.hpp"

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
    enum class Start {
        connected,
        detached, ///< Its reconnector connects, once the daemon is there.
    };

    explicit Client(std::string runtime_dir = protocol::runtime_dir(),
                    Start start = Start::connected);
    Client(const Client&) = delete;
    Client& operator=(const Client&) = delete;
    ~Client();

    const std::string& runtime_dir() const { return runtime_dir_; }
    protocol::Patience& patience() { return patience_; }
    /// References and pixel pointers stay valid over whatever it does.
    Reconnector& reconnector() { return reconnector_; }

    std::vector<Panel*> panels(const Selection& selection = {});
    /// The panel of that name, or else that of $LCDFB_PANEL, or else the only one.
    Panel& find_panel(std::optional<std::string> name);
    std::vector<Status> status(const Selection& selection);
    /// The reply to ListPanels, GetStatus or GetStats.
    nlohmann::json query(std::string_view method, const Selection& selection);

    /// Without an `area` it covers the panel.
    Surface& create_surface(Panel& panel, pixel::Format format,
                            const std::optional<pixel::Rect>& area = std::nullopt, int order = 0);
    /// Succeeds even if the daemon has lost the surface, or does not answer.
    void destroy_surface(Surface& surface);

private:
    friend class Panel;
    friend class Reconnector;
    friend class Surface;

    protocol::Connection& connection() { return reconnector_.connection(); }
    protocol::Reply call(std::string_view method, const nlohmann::json& parameters);

    void forget_connection();
    /// Puts back all that is not back yet. Returns the last refusal, if there was one.
    std::exception_ptr restore();
    /// All that there are, having given one to each panel that has a surface or a hold.
    std::vector<Watcher*> watchers();
    void update_watchers();
    /// Looks for a reload that came just before a watch began, and so is not told by that.
    void confirm_watches();
    void stop_watching();

    std::string runtime_dir_;
    protocol::Patience patience_{protocol::default_timeout};
    Reconnector reconnector_{*this};
    std::map<std::string, Panel> panels_; ///< All that were ever seen, so references never dangle.
    std::list<Surface> surfaces_;
};

} // namespace lcdfb::proxy
