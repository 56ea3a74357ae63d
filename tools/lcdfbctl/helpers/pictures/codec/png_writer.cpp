#include "codec/encode.hpp"

#include "base/error.hpp"

#include <png.h>

namespace lcdfb::codec {

std::string to_png(const pixel::Image& picture)
{
    png_image png{};
    png.version = PNG_IMAGE_VERSION;
    png.width = picture.width;
    png.height = picture.height;
    png.format = PNG_FORMAT_GRAY;

    png_alloc_size_t size = PNG_IMAGE_PNG_SIZE_MAX(png);
    std::string bytes(size, '\0');
    if (png_image_write_to_memory(&png, bytes.data(), &size, 0, picture.pixels.data(), 0,
                                  nullptr) == 0)
        throw Error("cannot make a PNG: {}; save as PGM instead", png.message);
    bytes.resize(size);
    return bytes;
}

} // namespace lcdfb::codec
