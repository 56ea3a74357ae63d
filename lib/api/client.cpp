// The lcdfb_client_ functions of <lcdfb.h>.
#include "handles.hpp"

#include <algorithm>
#include <utility>

using namespace lcdfb::proxy;
using namespace lcdfb::c_api;

namespace {

/// Throws if the daemon has too many clients: it then accepts the connection but refuses the first
/// call. A slow daemon is no failure here, because the program has not yet chosen its timeout.
void check_admission(Client& client)
{
    std::optional<lcdfb::Duration>& timeout = client.patience().timeout;
    const auto usual = std::exchange(timeout, std::chrono::milliseconds(250));
    try {
        client.panels();
    } catch (const lcdfb::protocol::Unanswered&) {
        // The connection is still usable.
    }
    timeout = usual;
}

} // namespace

const char* lcdfb_version()
{
    return LCDFB_VERSION;
}

lcdfb_client* lcdfb_client_open(const char* runtime_dir)
{
    return guarded([&] {
        std::unique_ptr<lcdfb_client> client(new lcdfb_client{
            Client(runtime_dir != nullptr ? runtime_dir : lcdfb::protocol::runtime_dir())});
        check_admission(client->core);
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

int lcdfb_client_get_fd(lcdfb_client* client)
{
    return guarded([&] { return core_of(client).reconnector().fd(); });
}

int lcdfb_client_dispatch(lcdfb_client* client, int timeout_ms)
{
    return guarded([&] {
        Reconnector& reconnector = core_of(client).reconnector();
        // fd() starts watching for reloads, which even a program that never polls needs.
        reconnector.fd();
        if (reconnector.wait_for_daemon(deadline_after(timeout_ms)))
            return 1;
        // This is not a failure, but the caller may want to report why the daemon is away.
        guarded([&] { std::rethrow_exception(reconnector.absence()); });
        return 0;
    });
}

int lcdfb_client_sleep(lcdfb_client* client, int duration_ms)
{
    return guarded([&] {
        if (!core_of(client).reconnector().sleep_until(deadline_after(duration_ms)))
            throw Failure(EINTR, "a signal ended the sleep");
    });
}

int lcdfb_client_set_timeout(lcdfb_client* client, int timeout_ms)
{
    return guarded([&] {
        std::optional<lcdfb::Duration>& timeout = core_of(client).patience().timeout;
        if (timeout_ms == 0)
            throw Failure(EINVAL, "no call can succeed with a timeout of 0; give some "
                                  "milliseconds, or -1 for no limit");
        timeout = std::chrono::milliseconds(timeout_ms);
        if (timeout_ms < 0)
            timeout.reset();
    });
}

int lcdfb_client_set_interruptible(lcdfb_client* client, int on)
{
    return guarded([&] { core_of(client).patience().interruptible = on != 0; });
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
