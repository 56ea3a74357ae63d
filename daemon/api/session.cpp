#include "api/session.hpp"

#include "api/methods.hpp"
#include "protocol/limits.hpp"

namespace lcdfb::api {

Session::Session(const panel::Panels& panels, SurfaceLedger& ledger)
    : panels_(panels), ledger_(ledger)
{
    ledger_.sessions.insert(this);
}

Session::~Session()
{
    ledger_.sessions.erase(this);
    ledger_.count -= surfaces_.size();
    ledger_.bytes -= surface_bytes_;
}

void Session::handle(const varlink::Call& call)
{
    const Method method = find_method(call.member());
    if (method == nullptr)
        throw varlink::Failure(varlink::method_not_found, "{}", call.method);
    method(*this, call);
}

Session::NewSurface Session::create_surface(const std::shared_ptr<panel::ServedPanel>& panel,
                                            Surface::Shape shape, panel::Placement placement)
{
    // Free every client's surfaces that a reload has ended, so that an idle client does not use up
    // the limits with them.
    for (Session* const session : ledger_.sessions)
        session->destroy_orphans();
    check_room(shape);

    UniqueFd memory = create_sealed_memory("lcdfb-surface", shape.bytes());
    const panel::Scene::LayerId id = ++ledger_.last_id;
    surfaces_.try_emplace(id, id, panel, shape, placement, memory);
    ++ledger_.count;
    ledger_.bytes += shape.cost();
    surface_bytes_ += shape.cost();
    return {id, std::move(memory)};
}

Surface& Session::surface(panel::Scene::LayerId id)
{
    const auto found = surfaces_.find(id);
    if (found != surfaces_.end() && found->second.panel())
        return found->second;
    destroy_orphans();
    throw varlink::Failure(varlink::no_such_surface,
                           "this connection has no surface {}: it was destroyed, or a reload "
                           "removed its panel or changed its size or format; create a new one",
                           id);
}

void Session::destroy_surface(panel::Scene::LayerId id)
{
    const std::size_t cost = surfaces_.at(id).shape().cost();
    --ledger_.count;
    ledger_.bytes -= cost;
    surface_bytes_ -= cost;
    surfaces_.erase(id);
}

panel::Holds::Holder Session::holder(const std::shared_ptr<panel::ServedPanel>& panel)
{
    std::erase_if(holders_, [](const auto& entry) { return entry.first.expired(); });
    return &holders_.try_emplace(panel, panel).first->second;
}

void Session::check_room(const Surface::Shape& shape) const
{
    namespace limits = protocol::limits;
    using varlink::Failure;
    using varlink::limit_reached;

    if (surfaces_.size() >= limits::surfaces_per_connection)
        throw Failure(limit_reached,
                      "this connection has {} surfaces, which is the limit; destroy some",
                      surfaces_.size());
    if (surface_bytes_ + shape.cost() > limits::surface_bytes_per_connection)
        throw Failure(limit_reached,
                      "a {}x{} surface takes this connection past its {} MiB; make it smaller, or "
                      "destroy others",
                      shape.width, shape.height,
                      limits::surface_bytes_per_connection / limits::mebibyte);
    if (ledger_.count >= limits::surfaces || ledger_.bytes + shape.cost() > limits::surface_bytes)
        throw Failure(limit_reached,
                      "lcdfbd keeps at most {} surfaces and {} MiB for all clients, and has no "
                      "room left; stop some of them",
                      limits::surfaces, limits::surface_bytes / limits::mebibyte);
}

void Session::destroy_orphans()
{
    for (auto next = surfaces_.begin(); next != surfaces_.end();) {
        if (const auto entry = next++; !entry->second.panel())
            destroy_surface(entry->first);
    }
}

} // namespace lcdfb::api
