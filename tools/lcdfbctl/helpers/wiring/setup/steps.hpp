#pragma once

#include "doctor/examine.hpp"
#include "setup/dialogue.hpp"

namespace lcdfb::setup {

struct Choices {
    std::string path;
    std::optional<std::string> name;
    std::optional<std::string> module;
    std::optional<std::string> interface;
};

/// Has the service take up the file, and shows the test card on that panel, or throws.
using ShowTestCard = std::function<void(const config::PanelConfig&)>;

struct Result {
    config::PanelConfig panel;
    bool has_seen_card = false; ///< The user has said that the test card is right.
};

/// From the first question to the test card, which is left out if `show` is empty, and on to the
/// keys against burn-in. Returns nothing if the user declined the panel.
std::optional<Result> set_up(const Choices& request, const doctor::Machine& machine,
                             const Dialogue& dialogue, const ShowTestCard& show);

} // namespace lcdfb::setup
