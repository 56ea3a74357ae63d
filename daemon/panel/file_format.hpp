#pragma once

#include "panel/open_file.hpp"
#include "panel/scene.hpp"

#include <functional>
#include <string_view>

namespace lcdfb::panel {

/// The last bytes that were read from a file or written to it. They tell what is new in it.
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

    /// The same bytes at the same place in the same file, even if they have been written again.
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
    /// The bottom layer may have to be drawn from `contents` again: pixels for another dither, and
    /// text when its writer leaves. What a client has set may be more than the format can hold.
    bool is_source = false;
    /// The file lacks a part of the bottom layer: what a client has set, or text that was freed.
    bool outdated = false;
};

enum class Writer {
    none,
    arriving, ///< It may still be busy with its first steps.
    present,
};

/// How to read and write a framebuffer file. It keeps nothing between calls.
class FileFormat : public Interface {
public:
    virtual std::string encode(const display::Frame& background) const = 0;

    /// Draws what has been written since the bookmark, and moves the bookmark. False if the scene
    /// is as before.
    virtual bool read(OpenFile& file, Writer writer, FileState& state, Scene& scene) const = 0;
    /// Converts the contents anew, for a scene whose dither may have changed.
    virtual void draw_again(const FileState& /*state*/, Scene& /*scene*/) const {}

    /// False if the file is to be cut back or filled up once its writers have left.
    virtual bool is_in_shape(const OpenFile& file, const FileState& state) const = 0;
    /// Whether what is appended adds to what came before, rather than replacing it.
    virtual bool is_cumulative() const { return false; }
    /// Whether a writer can go on if the file is rewritten now.
    virtual bool may_rewrite_under_writer(const OpenFile& file) const = 0;
};

} // namespace lcdfb::panel
