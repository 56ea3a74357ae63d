#pragma once

#include "panel/old_files.hpp"

#include <string_view>

namespace lcdfb::panel {

/// Follows whichever file is at a path. Other processes may delete or replace that file at any
/// moment.
class SharedFile {
public:
    /// A file that an earlier run left there counts as ours.
    SharedFile(std::string path, OldFiles& old_files);

    const std::string& path() const { return path_; }

    /// Switches to the file that the path names now, and refreshes it. Returns null if there is
    /// none.
    OpenFile* follow();
    /// False if someone has replaced our file with their own, which may have any owner and mode.
    bool is_ours() const { return ours_; }

    /// Rewrites our own file in place, so that mappings stay valid. Anyone else's file is replaced
    /// with a new one.
    const OpenFile& rewrite(std::string_view bytes);

private:
    OpenFile& turn_to(OpenFile file);
    void let_go();
    const OpenFile& create(std::string_view bytes);

    std::string path_;
    OldFiles& old_files_;
    std::optional<OpenFile> file_;
    bool ours_ = false;
};

} // namespace lcdfb::panel
