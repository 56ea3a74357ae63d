// The lcdfb_client_ functions of <lcdfb.h>.
#include "handles.hpp"

#include <algorithm>

using namespace lcdfb::proxy;
using namespace lcdfb::c_api;

const char* lcdfb_version()
{
    return LCDFB_VERSION;
}

lcdfb_client* lcdfb_client_open(const char* runtime_dir)
{
    return guarded([&] {
        std::unique_ptr<lcdfb_client> client(new lcdfb_client{
            Client(runtime_dir != nullptr ? runtime_dir : lcdfb::protocol::runtime_dir())});
        // A daemon that is full accepts the connection and refuses the first call.
        client->core.panels();
        return client.release();
    });
}

void lcdfb_client_close(lcdfb_client* client)
{
    delete client;
}

int lcdfb_client_reconnect(lcdfb_client* client)
{
    return guarded([&] { core_of(client).reconnector().reconnect(); });
}

lcdfb_panel* const* lcdfb_client_list_panels(lcdfb_client* client)
{
    return guarded([&] {
        const std::vector<Panel*> panels = core_of(client).panels();
        client->listed.assign(panels.size() + 1, nullptr);
        std::ranges::transform(panels, client->listed.begin(),
                               [&](Panel* panel) { return client->handle_of(*panel); });
        return client->listed.data();
    });
}

lcdfb_panel* lcdfb_client_find_panel(lcdfb_client* client, const char* name)
{
    return guarded([&] {
        Panel& panel = core_of(client).find_panel(name != nullptr ? std::optional<std::string>(name)
                                                                  : std::nullopt);
        return client->handle_of(panel);
    });
}
