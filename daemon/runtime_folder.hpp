#pragma once

#include "base/unique_fd.hpp"

#include <string>

namespace lcdfb::daemon {

/// Creates the folder that holds the socket and the framebuffer files, and locks it so that a
/// second daemon cannot use it.
class RuntimeFolder {
public:
    explicit RuntimeFolder(const std::string& path);

    /// The path is absolute, because clients have different working folders.
    const std::string& path() const { return path_; }

private:
    std::string path_;
    UniqueFd lock_;
};

} // namespace lcdfb::daemon
