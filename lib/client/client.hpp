#pragma once

#include "client/panel.hpp"
#include "client/reconnector.hpp"
#include "client/surface.hpp"
#include "protocol/socket.hpp"

#include <list>

/// This namespace is the only implementation of lcdfbd's client side. Its main classes stand for
/// objects in the daemon. liblcdfb is its C interface.
namespace lcdfb::proxy {

/// Selects one panel by its name, or all panels if there is no name.
struct Selection {
    std::optional<std::string> name;
    bool from_environment = false;

    /// Selects `name` if it is given, or else $LCDFB_PANEL if that is set.
    static Selection or_default(std::optional<std::string> name);
};

/// A program's connection to lcdfbd. It owns the program's Panel and Surface objects. errno_of()
/// turns the exceptions of all three classes into errno values.
class Client {
public:
    enum class Start {
        connected,
        detached, ///< The reconnector connects later, once the daemon is there.
    };

    explicit Client(std::string runtime_dir = protocol::runtime_dir(),
                    Start start = Start::connected);
    Client(const Client&) = delete;
    Client& operator=(const Client&) = delete;
    ~Client();

    const std::string& runtime_dir() const { return runtime_dir_; }
    protocol::Patience& patience() { return patience_; }
    /// References to panels and surfaces, and pointers to pixels, stay valid when the reconnector
    /// connects again.
    Reconnector& reconnector() { return reconnector_; }

    std::vector<Panel*> panels(const Selection& selection = {});
    /// Returns the named panel. Without a name, it returns the panel that $LCDFB_PANEL names, or
    /// else the daemon's only panel.
    Panel& find_panel(std::optional<std::string> name);
    std::vector<Status> status(const Selection& selection);
    /// Calls ListPanels, GetStatus or GetStats, and returns the reply.
    nlohmann::json query(std::string_view method, const Selection& selection);

    /// Without an `area`, the surface covers the whole panel.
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
    /// Restores every hold, key listener and surface that is not yet restored on this connection.
    /// Returns the daemon's last refusal, if there was one.
    std::exception_ptr restore();
    /// Starts a watcher for each panel that has a surface or a hold, and returns all the watchers.
    std::vector<Watcher*> watchers();
    void update_watchers();
    /// Checks for a reload that happened just before a watch began. The watch itself does not
    /// report such a reload.
    void confirm_watches();
    void stop_watching();

    std::string runtime_dir_;
    protocol::Patience patience_{protocol::default_timeout};
    Reconnector reconnector_{*this};
    /// Every panel that was ever seen stays here, so that references to it stay valid.
    std::map<std::string, Panel> panels_;
    std::list<Surface> surfaces_;
};

} // namespace lcdfb::proxy
