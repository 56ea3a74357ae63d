#pragma once

#include "base/names.hpp"
#include "protocol/failure.hpp"

#include <cerrno>

namespace lcdfb::proxy {

using protocol::Failure;

/// Thrown when lcdfbd runs but its configuration has no panel.
class NoPanel : public Failure {
public:
    NoPanel()
        : Failure(ENODEV,
                  "lcdfbd has no panel; add one to its configuration, as lcdfb.toml(5) shows")
    {
    }
};

/// Thrown when no panel was named and the daemon has more than one.
class SeveralPanels : public Failure {
public:
    explicit SeveralPanels(std::vector<std::string> names)
        : Failure(ENODEV, "lcdfbd has several panels; name one, or set LCDFB_PANEL: {}",
                  list_choices(names)),
          names_(std::move(names))
    {
    }

    const std::vector<std::string>& names() const { return names_; }

private:
    std::vector<std::string> names_;
};

/// Returns the errno value for any exception that the client throws. liblcdfb(3) lists the values.
int errno_of(const std::exception& error);

} // namespace lcdfb::proxy
