#pragma once

#include "panel/old_files.hpp"

#include <string_view>

namespace lcdfb::panel {

/// A name under which other processes may delete or replace the file at any moment.
class SharedFile {
public:
    /// A file that an earlier run left there counts as ours.
    SharedFile(std::string path, OldFiles& old_files);

    const std::string& path() const { return path_; }

    /// Turns to the file that the path names now, and refreshes it. Null if there is none.
    OpenFile* follow();
    /// False for a file that someone put in the place of ours, with whatever owner and mode.
    bool is_ours() const { return ours_; }

    /// In place if the file is ours, so that mappings stay valid; else as a new file.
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
