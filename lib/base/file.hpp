#pragma once

#include <cstddef>
#include <string>
#include <string_view>

namespace lcdfb {

/// Everything up to the end of `fd`. Throws, naming `name`, on failure or past `limit` bytes.
std::string read_all(int fd, std::string_view name, std::size_t limit);

/// The whole of a file, under the same terms.
std::string read_file(const std::string& path, std::size_t limit);

/// Writes all of `bytes`, or throws naming `name`.
void write_all(int fd, std::string_view name, std::string_view bytes);

/// Creates or overwrites a file in place.
void write_file(const std::string& path, std::string_view bytes);

} // namespace lcdfb
