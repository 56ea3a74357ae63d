#pragma once

#include "panel/open_file.hpp"
#include "panel/scene.hpp"

#include <functional>
#include <string_view>

namespace lcdfb::panel {

/// Identifies the bytes that the daemon last read from a file or wrote to it, by their position and
/// their hash. Comparing the file with its bookmark shows what is new in the file.
struct Bookmark {
    OpenFile::Stamp stamp;
    std::int64_t begin = 0;
    std::int64_t end = 0;
    std::size_t hash = 0;

    static Bookmark of(const OpenFile& file, std::int64_t begin, std::string_view bytes)
    {
        return {file.stamp(), begin, begin + std::ssize(bytes),
                std::hash<std::string_view>{}(bytes)};
    }

    /// Whether both mark the same bytes at the same place in the same file, even if those bytes
    /// have been written again.
    bool has_same_bytes(const Bookmark& other) const
    {
        return stamp.inode == other.stamp.inode && begin == other.begin && end == other.end &&
               hash == other.hash;
    }
};

/// All that the daemon knows of a framebuffer file.
struct FileState {
    Bookmark bookmark;
    /// The bottom layer in the file's format.
    std::string contents;
    /// True if the bottom layer came from `contents`, and may have to be drawn from it again.
    /// Pixels are drawn again when the dither changes, and text when its writer leaves. It is false
    /// for a client's picture, which may hold more than the file's format can.
    bool is_source = false;
    /// True if the file lacks part of the bottom layer: either a client's picture, or text whose
    /// space was freed.
    bool outdated = false;
};

/// Whether a program has the file open for writing.
enum class Writer {
    none,
    arriving, ///< The writer has only just come, and may not have finished its first writes.
    present,
};

/// Reads and writes one format of framebuffer file. It keeps no state between calls.
class FileFormat : public Interface {
public:
    virtual std::string encode(const display::Frame& background) const = 0;

    /// Draws what has been written since the bookmark, and moves the bookmark. Returns false if the
    /// scene has not changed.
    virtual bool read(OpenFile& file, Writer writer, FileState& state, Scene& scene) const = 0;
    /// Draws the contents again, for a scene whose dither may have changed.
    virtual void draw_again(const FileState& /*state*/, Scene& /*scene*/) const {}

    /// False if the file has to be shortened or filled up once its writers have left.
    virtual bool is_in_shape(const OpenFile& file, const FileState& state) const = 0;
    /// Whether what is appended adds to what came before, rather than replacing it.
    virtual bool is_cumulative() const { return false; }
    /// Whether a writer can go on if the file is rewritten now.
    virtual bool may_rewrite_under_writer(const OpenFile& file) const = 0;
};

} // namespace lcdfb::panel
