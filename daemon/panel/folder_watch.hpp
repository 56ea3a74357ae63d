#pragma once

#include "event/loop.hpp"

#include <map>
#include <string>

namespace lcdfb::panel {

/// Watches the files in one folder with inotify. It knows files by their names, so it keeps
/// following a name when the file is deleted or replaced.
class FolderWatch {
public:
    /// Receives all of a file's IN_ events since the previous call, combined into one mask.
    using Receiver = std::function<void(std::uint32_t events)>;

    FolderWatch(event::Loop& loop, const std::string& folder);

    void add(const std::string& name, Receiver receiver);
    void remove(const std::string& name);

private:
    void read_events();

    UniqueFd inotify_;
    std::map<std::string, Receiver, std::less<>> receivers_;
    event::IoWatch watch_;
};

} // namespace lcdfb::panel
