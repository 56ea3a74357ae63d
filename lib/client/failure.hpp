#pragma once

#include "base/error.hpp"
#include "base/names.hpp"

#include <cerrno>

namespace lcdfb::proxy {

constexpr std::string_view no_panel_message =
    "lcdfbd has no panel; add one to its configuration, as lcdfb.toml(5) shows";

/// An error with an errno value.
class Failure : public Error {
public:
    template <typename... Args>
    Failure(int code, fmt::format_string<Args...> format, Args&&... args)
        : Error(format, std::forward<Args>(args)...), code_(code)
    {
    }

    int code() const { return code_; }

private:
    int code_;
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
