#include "setup/status_service.hpp"

#include "base/file.hpp"
#include "base/strings.hpp"
#include "base/text_file.hpp"

#include <fmt/format.h>

namespace lcdfb::setup {
namespace {

constexpr std::size_t largest_defaults = 65536;

/// Returns the value of OPTIONS, or an empty string if there is none. The last assignment counts,
/// as it does for systemd.
std::string_view options_in(std::string_view text)
{
    constexpr std::string_view assignment = "OPTIONS=";
    std::string_view options;
    while (!text.empty()) {
        if (const std::string_view line = trimmed(take_line(text)); line.starts_with(assignment))
            options = trimmed(line.substr(assignment.size()), " \t\r\"'");
    }
    return options;
}

} // namespace

bool offer_status_service(const StatusService& service, const std::string& panel,
                          const Dialogue& dialogue)
{
    if (!dialogue.may_ask())
        return false;
    const std::string bytes = read_file_if_present(service.defaults, largest_defaults).value_or("");
    const std::string_view present = options_in(bytes);
    // Without the panel's name, the service would fail once a second panel is added.
    const std::string wanted = "-p " + panel;

    dialogue.say("\nlcdfb-status shows this board's name, address, load and temperature.\n");
    if (!present.empty() && present != wanted) {
        dialogue.say(
            fmt::format("It has OPTIONS in {} already. To have it on this panel, put `{}` there,\n"
                        "and run `sudo systemctl enable lcdfb-status && sudo systemctl restart "
                        "lcdfb-status`.\n",
                        service.defaults, wanted));
        return false;
    }
    if (!dialogue.offer(
            fmt::format("Enable lcdfb-status.service on '{}', now and at every boot?", panel)))
        return false;

    if (present.empty())
        write_file(service.defaults,
                   with_paragraph(bytes, fmt::format("OPTIONS=\"{}\"\n", wanted)));
    service.enable();
    dialogue.say("It is enabled. `sudo systemctl disable --now lcdfb-status` undoes that.\n");
    return true;
}

} // namespace lcdfb::setup
