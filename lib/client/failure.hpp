#pragma once

#include "base/names.hpp"
#include "protocol/failure.hpp"

#include <cerrno>

namespace lcdfb::proxy {

using protocol::Failure;

/// lcdfbd runs, but its configuration is empty.
class NoPanel : public Failure {
public:
    NoPanel()
        : Failure(ENODEV,
                  "lcdfbd has no panel; add one to its configuration, as lcdfb.toml(5) shows")
    {
    }
};

/// No panel was named, and there is more than one.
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

/// The errno value, as liblcdfb(3) lists them, for anything that the client throws.
int errno_of(const std::exception& error);

} // namespace lcdfb::proxy
