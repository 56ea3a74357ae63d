#pragma once

#include "base/error.hpp"
#include "panel/file_format.hpp"

namespace lcdfb::panel {

/// Reads and writes a framebuffer file that holds lines of text. The panel shows the last lines.
/// The file is read as `tail -f` would read it: appended text continues FileState::contents, and
/// any other change starts a new page.
class TextFile : public FileFormat {
public:
    using Warn = std::function<void(const Error&)>;

    TextFile(const display::Geometry& geometry, Warn warn)
        : geometry_(geometry), warn_(std::move(warn))
    {
    }

    std::string encode(const display::Frame& background) const override;
    bool read(OpenFile& file, Writer writer, FileState& state, Scene& scene) const override;
    bool is_in_shape(const OpenFile& file, const FileState& state) const override;
    bool is_cumulative() const override { return true; }
    /// A writer would go on at its old offset, in the middle of the new lines.
    bool may_rewrite_under_writer(const OpenFile& /*file*/) const override { return false; }

private:
    display::Geometry geometry_;
    Warn warn_;
};

} // namespace lcdfb::panel
