#include "panel/pixel_file.hpp"

#include <algorithm>

namespace lcdfb::panel {

/// Shows the newest whole frame. True if the file is exactly that.
bool PixelFile::take(bool writing)
{
    const std::int64_t frame = std::ssize(contents());
    const std::int64_t size = file().size();
    // A short file is most likely still being written. If not, it covers the top, as on /dev/fb.
    if (size < frame && writing)
        return false;
    const std::int64_t length = std::min(size, frame);

    // Holes come from resizing. They read as black, but nobody drew them.
    const std::int64_t newest = std::max<std::int64_t>(size / frame - 1, 0) * frame;
    const std::int64_t offset = newest > 0 && file().is_filled(newest, frame) ? newest : 0;
    if (!file().has_data(offset, length))
        return false;

    reading_ = contents();
    if (file().read(offset, std::span(reading_).first(static_cast<std::size_t>(length))))
        show(reading_, size == frame);
    if (writing)
        file().discard_before(offset);
    return size == frame;
}

Framebuffer::Contents PixelFile::encode(const display::Frame& background) const
{
    Contents bytes(pixel::stride_of(format_, geometry().width) * geometry().height);
    pixel::from_gray(background.gray, format_, bytes);
    return bytes;
}

bool PixelFile::draw(const Contents& bytes)
{
    scene().set_background({format_, geometry().width, geometry().height, bytes}, 0, 0);
    return true;
}

} // namespace lcdfb::panel
