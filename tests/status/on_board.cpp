// status_on_board ROOT SETTINGS: lcdfb-status with /proc and /sys below ROOT, and no network.

#include "base/log.hpp"
#include "status/service.hpp"

int main(int argc, char** argv)
{
    using namespace lcdfb;
    try {
        if (argc != 3)
            throw Error("give a folder, and the text of a status.toml");
        const client::Client client;
        status::Service(client, client.find_panel(), status::parse_settings(argv[2], "status.toml"),
                        status::Host(argv[1], [] { return std::vector<status::Address>(); }))
            .run();
        return EXIT_SUCCESS;
    } catch (const std::exception& error) {
        log::error("{}", error.what());
        return EXIT_FAILURE;
    }
}
