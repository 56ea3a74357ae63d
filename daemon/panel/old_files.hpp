#pragma once

#include "event/loop.hpp"
#include "panel/open_file.hpp"

#include <list>

namespace lcdfb::panel {

/// Looks after framebuffer files that are no longer shown but still have a writer. A stream into
/// such a file would fill the file system, so this class frees whatever is written until the writer
/// leaves.
class OldFiles {
public:
    /// Takes over the old files that the previous daemon left in `folder`.
    OldFiles(event::Loop& loop, std::string folder);

    /// Takes the file at `path` out of use, if there is one.
    void retire(const std::string& path);
    /// Looks after a file if someone has deleted or replaced it.
    void add_if_deleted(OpenFile file);

private:
    struct Old {
        OpenFile file;
        /// The name under which the next daemon finds the file. Empty for a deleted file.
        std::string hidden_path;
    };

    void add(Old old);
    void sweep();

    std::string folder_;
    std::list<Old> files_;
    event::Timer timer_;
};

} // namespace lcdfb::panel
