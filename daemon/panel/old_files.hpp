#pragma once

#include "event/loop.hpp"
#include "panel/open_file.hpp"

#include <list>

namespace lcdfb::panel {

/// Framebuffer files that no longer show, but still have a writer. A stream into such a file would
/// fill the file system, so all that comes is freed until the writer leaves.
class OldFiles {
public:
    /// Takes on the files that the last daemon left in `folder`.
    OldFiles(event::Loop& loop, std::string folder);

    /// Takes the file at `path` out of use, if there is one.
    void retire(const std::string& path);
    /// Looks after a file if someone has deleted or replaced it.
    void add_if_deleted(OpenFile file);

private:
    struct Old {
        OpenFile file;
        std::string hidden_path; ///< By which the next daemon finds it. Empty for a deleted file.
    };

    void add(Old old);
    void sweep();

    std::string folder_;
    std::list<Old> files_;
    event::Timer timer_;
};

} // namespace lcdfb::panel
