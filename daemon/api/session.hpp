#pragma once

#include "api/holder.hpp"
#include "api/surface.hpp"
#include "panel/panels.hpp"
#include "varlink/call.hpp"

#include <set>

namespace lcdfb::api {

class Session;

/// Counts the surfaces of all sessions and their memory, so that the daemon's limits can be
/// enforced.
struct SurfaceLedger {
    std::set<Session*> sessions;
    std::size_t count = 0;
    std::size_t bytes = 0;
    panel::Scene::LayerId last_id = 0;
};

/// Handles one client's calls, and owns that client's surfaces and holds. They all end when the
/// connection closes.
class Session : public varlink::Handler {
public:
    struct NewSurface {
        panel::Scene::LayerId id = 0;
        UniqueFd memory;
    };

    Session(const panel::Panels& panels, SurfaceLedger& ledger);
    ~Session() override;

    void handle(const varlink::Call& call) override;

    const panel::Panels& panels() const { return panels_; }

    /// Throws LimitReached if there is no room for the surface.
    NewSurface create_surface(const std::shared_ptr<panel::ServedPanel>& panel,
                              Surface::Shape shape, panel::Placement placement);
    /// Throws NoSuchSurface if there is no such surface, or if its panel has gone.
    Surface& surface(panel::Scene::LayerId id);
    void destroy_surface(panel::Scene::LayerId id);

    panel::Holds::Holder holder(const std::shared_ptr<panel::ServedPanel>& panel);

    /// Keeps a call that has not been answered in full, until the next such call replaces it.
    void keep(std::unique_ptr<Interface> call) { pending_call_ = std::move(call); }

private:
    void check_room(const Surface::Shape& shape) const;
    /// Destroys the surfaces that a reload has ended.
    void destroy_orphans();

    const panel::Panels& panels_;
    SurfaceLedger& ledger_;
    std::map<panel::Scene::LayerId, Surface> surfaces_;
    std::size_t surface_bytes_ = 0;
    std::map<std::weak_ptr<panel::ServedPanel>, Holder, std::owner_less<>> holders_;
    std::unique_ptr<Interface> pending_call_;
};

} // namespace lcdfb::api
