#pragma once

#include <map>
#include <optional>
#include <string>

namespace lcdfb::status {

/// A value at one moment.
struct Reading {
    std::string text;             ///< With its unit.
    std::optional<double> number; ///< For bars and graphs.

    bool operator==(const Reading&) const = default;
};

/// The key is the value's name.
using Readings = std::map<std::string, Reading>;

} // namespace lcdfb::status
