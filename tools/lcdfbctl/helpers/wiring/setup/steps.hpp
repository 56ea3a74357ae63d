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

/// Makes the daemon reload the file, and shows the test card on that panel. Throws if that fails.
using ShowTestCard = std::function<void(const config::PanelConfig&)>;

struct Result {
    config::PanelConfig panel;
    bool has_seen_card = false; ///< The user has said that the test card is right.
};

/// Adds a panel: it asks the questions, writes the file, shows the test card and offers the
/// settings against burn-in. The card is left out if `show` is empty. Returns nothing if the user
/// declined the panel.
std::optional<Result> set_up(const Choices& request, const doctor::Machine& machine,
                             const Dialogue& dialogue, const ShowTestCard& show);

} // namespace lcdfb::setup
