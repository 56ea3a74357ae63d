#include "panel/pixel_file.hpp"

#include <algorithm>
#include <utility>

namespace lcdfb::panel {

PixelFile::PixelFile(pixel::Format format, const display::Geometry& geometry)
    : format_(format), geometry_(geometry),
      frame_size_(static_cast<std::int64_t>(stride_of(format, geometry.width)) * geometry.height)
{
}

std::string PixelFile::encode(const display::Frame& background) const
{
    std::string bytes(static_cast<std::size_t>(frame_size_), '\0');
    from_gray(background.gray, format_,
              {reinterpret_cast<std::uint8_t*>(bytes.data()), bytes.size()});
    return bytes;
}

/// Shows the newest whole frame.
bool PixelFile::read(OpenFile& file, Writer writer, FileState& state, Scene& scene) const
{
    const std::int64_t size = file.size();
    // A short file that has a writer is probably incomplete. Without a writer, it covers the top of
    // the panel, as on /dev/fb.
    if (size < frame_size_ && writer != Writer::none)
        return false;

    // Holes come from resizing. They read as black, but nobody drew them.
    const std::int64_t newest = std::max<std::int64_t>(size / frame_size_ - 1, 0) * frame_size_;
    const std::int64_t begin =
        newest > 0 && file.is_filled(newest, newest + frame_size_) ? newest : 0;
    const std::int64_t end = std::min(size, begin + frame_size_);
    if (!file.has_data(begin, end))
        return false;
    std::string bytes = file.read(begin, end);
    if (std::ssize(bytes) != end - begin)
        return false;

    const Bookmark before = std::exchange(state.bookmark, Bookmark::of(file, begin, bytes));
    const bool written_again = size == frame_size_ && state.bookmark.stamp != before.stamp;
    if (state.bookmark.has_same_bytes(before) && !written_again)
        return false;

    // A file that has merely been cut short leaves a client's picture alone.
    if (state.contents.starts_with(bytes) && (state.is_source || size < frame_size_))
        return false;
    state.contents.replace(0, bytes.size(), bytes);
    state.is_source = true;
    state.outdated = false;
    draw_again(state, scene);
    return true;
}

void PixelFile::draw_again(const FileState& state, Scene& scene) const
{
    const Bytes bytes(reinterpret_cast<const std::uint8_t*>(state.contents.data()),
                      state.contents.size());
    scene.set_background({format_, geometry_.width, geometry_.height, bytes}, 0, 0);
}

bool PixelFile::is_in_shape(const OpenFile& file, const FileState& /*state*/) const
{
    return file.size() == frame_size_ && file.has_data(0, frame_size_);
}

/// In a file of another size, the writer may be in the middle of a frame.
bool PixelFile::may_rewrite_under_writer(const OpenFile& file) const
{
    return file.size() == frame_size_;
}

} // namespace lcdfb::panel
