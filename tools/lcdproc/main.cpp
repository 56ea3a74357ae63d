#include "base/file.hpp"
#include "base/log.hpp"
#include "client/failure.hpp"
#include "server/lcdd_conf.hpp"
#include "server/translator.hpp"
#include "service.hpp"

#include <CLI/CLI.hpp>
#include <fmt/format.h>
#include <sysexits.h>

namespace {

using namespace lcdfb;
using namespace lcdfb::lcdproc;

constexpr int exit_usage = 2;
constexpr const char* default_config = "/etc/LCDd.conf";
constexpr std::size_t largest_config = std::size_t{1} << 20;

struct Arguments {
    Options options;
    std::optional<std::string> config;
    std::optional<std::string> charset;
    std::vector<Endpoint> endpoints;
    bool verbose = false;
    std::optional<int> exit_status; ///< Set when there is nothing left to do.
};

Arguments parse_arguments(int argc, char** argv)
{
    Arguments arguments;
    std::vector<std::string> endpoints;

    CLI::App app("Shows LCDproc's clients on a panel of lcdfbd, in place of LCDd.",
                 "lcdfb-lcdproc");
    app.add_option("-p,--panel", arguments.options.panel, "The panel, if there are several")
        ->type_name("NAME");
    app.add_option("--listen", endpoints, "Instead of 127.0.0.1:13666; may be repeated")
        ->type_name("ADDRESS:PORT");
    app.add_option("--config", arguments.config, "Instead of /etc/LCDd.conf")->type_name("FILE");
    app.add_option("--charset", arguments.charset, "What clients send if not UTF-8, such as CP1250")
        ->type_name("NAME");
    app.add_option("--input", arguments.options.inputs, "More keys, from evdev; may be repeated")
        ->type_name("DEVICE");
    app.add_flag("--verbose", arguments.verbose, "Log each key, and each mistake of a client");
    app.set_version_flag("--version", "lcdfb-lcdproc " LCDFB_VERSION);

    try {
        app.parse(argc, argv);
        for (const std::string& endpoint : endpoints)
            arguments.endpoints.push_back(parse_endpoint(endpoint));
        if (arguments.charset)
            Translator{*arguments.charset}; // Throws if the charset cannot be used.
    } catch (const CLI::Success& request) {
        arguments.exit_status = app.exit(request);
    } catch (const std::runtime_error& error) {
        log::error("{}; see `lcdfb-lcdproc --help`", error.what());
        arguments.exit_status = exit_usage;
    }
    return arguments;
}

/// Shortens a list of section names so that it fits on one line of the log.
std::string abridged(const std::vector<std::string>& names)
{
    const std::size_t shown = std::min<std::size_t>(names.size(), 4);
    const std::string first = fmt::format("[{}]", fmt::join(std::span(names).first(shown), "], ["));
    return shown == names.size() ? first
                                 : fmt::format("{} and {} more", first, names.size() - shown);
}

Settings load_settings(const std::optional<std::string>& chosen,
                       const std::optional<std::string>& charset)
{
    const std::string path = chosen.value_or(default_config);
    const std::optional<std::string> bytes =
        chosen ? read_file(path, largest_config) : read_file_if_present(path, largest_config);
    if (!bytes)
        return {.charset = charset};

    const LcddConf conf = read_lcdd_conf(*bytes, path, charset);
    for (const std::string& warning : conf.warnings)
        log::warning("{}", warning);
    if (!conf.driver_sections.empty())
        log::info("{}: passing over the driver sections, since lcdfbd drives the panel: {}", path,
                  abridged(conf.driver_sections));
    if (conf.settings.charset && !charset)
        log::info("{}: by CharMap, text that is not UTF-8 is {}", path, *conf.settings.charset);
    return conf.settings;
}

std::vector<UniqueFd> open_sockets(std::vector<Endpoint> endpoints, const Settings& settings)
{
    if (endpoints.empty())
        endpoints.push_back({settings.bind, settings.port});

    std::vector<UniqueFd> sockets = activated_sockets();
    if (!sockets.empty()) {
        const Endpoint& wanted = endpoints.front();
        const auto is_wanted = [&](const UniqueFd& socket) {
            return endpoint_of(socket) == wanted;
        };
        if (wanted != Endpoint{Settings().bind, Settings().port} &&
            std::ranges::none_of(sockets, is_wanted))
            log::warning("not listening on {}, since systemd decides that; set ListenStream= with "
                         "`sudo systemctl edit lcdfb-lcdproc.socket`",
                         to_string(wanted));
        return sockets;
    }
    for (const Endpoint& endpoint : endpoints)
        std::ranges::move(listen_on(endpoint), std::back_inserter(sockets));
    return sockets;
}

int serve(Arguments arguments)
{
    Options& options = arguments.options;
    try {
        options.settings = load_settings(arguments.config, arguments.charset);
    } catch (const Error& error) {
        // This exit status tells systemd that a restart will not help.
        log::error("{}", error.what());
        return EX_CONFIG;
    }
    log::set_verbose(arguments.verbose || options.settings.verbose);
    std::vector<UniqueFd> sockets = open_sockets(arguments.endpoints, options.settings);
    Service(std::move(options), std::move(sockets)).run();
    return EXIT_SUCCESS;
}

} // namespace

int main(int argc, char** argv)
{
    try {
        Arguments arguments = parse_arguments(argc, argv);
        return arguments.exit_status ? *arguments.exit_status : serve(std::move(arguments));
    } catch (const lcdfb::proxy::SeveralPanels& error) {
        log::error("lcdfbd has several panels; choose one with -p: {}",
                   list_choices(error.names()));
        return EXIT_FAILURE;
    } catch (const std::exception& error) {
        log::error("{}", error.what());
        return EXIT_FAILURE;
    }
}
