#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

/// Helpers for reading /sys and /dev. A missing file gives an empty result, and is not an error.
namespace lcdfb::port::sysfs {

/// The sorted names in `folder` that start with `prefix`.
std::vector<std::string> list(const std::string& folder, std::string_view prefix = {});

/// Returns the path with its links followed, or the unchanged path if it does not exist.
std::string resolve(const std::string& path);

/// The last part of resolve().
std::string real_name(const std::string& path);

bool exists(const std::string& path);

/// An attribute's bytes.
std::optional<std::string> read(const std::string& path);

/// An attribute's text up to its first newline or NUL. Empty if there is no such attribute.
std::string read_line(const std::string& path);

/// An attribute that holds a decimal number.
std::optional<std::uint64_t> read_number(const std::string& path);

/// A device tree property that holds 32-bit numbers. Empty if there is no such property.
std::vector<std::uint32_t> read_cells(const std::string& path);

} // namespace lcdfb::port::sysfs
