#pragma once

#include <cstddef>
#include <optional>
#include <string>
#include <string_view>

namespace lcdfb {

/// The path of the file `name` in the folder that holds `path`.
std::string beside(std::string_view path, std::string_view name);

/// Reads `fd` to its end. Throws an Error that mentions `name` if reading fails, or if there are
/// more than `limit` bytes.
std::string read_all(int fd, std::string_view name, std::size_t limit);

/// Reads a whole file, and throws as read_all() does.
std::string read_file(const std::string& path, std::size_t limit);

/// Like read_file(), but returns nothing if there is no such file. It never waits for a FIFO.
std::optional<std::string> read_file_if_present(const std::string& path, std::size_t limit);

/// Writes all of `bytes`, or throws naming `name`.
void write_all(int fd, std::string_view name, std::string_view bytes);

/// Creates or overwrites a file in place.
void write_file(const std::string& path, std::string_view bytes);

/// Replaces a file atomically, through PATH.new, so that a crash leaves the old or the new one.
void replace_file(const std::string& path, std::string_view bytes);

/// Removes a file. It is not an error if the file does not exist.
void remove_file(const std::string& path);

/// Creates a folder and any of its parents that are missing.
void make_folders(const std::string& path);

} // namespace lcdfb
