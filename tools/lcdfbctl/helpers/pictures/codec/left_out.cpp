// In the helper program lcdfbctl-pnm, this file takes the place of the formats that need a library.
// Its functions refuse those formats with an error.

#include "base/error.hpp"
#include "codec/decoders.hpp"
#include "codec/encode.hpp"
#include "codec/xz.hpp"

namespace lcdfb::codec {
namespace {

constexpr std::string_view how_to_add =
    "install the full package, or build with -DLCDFB_WITH_PICTURES=ON";

[[noreturn]] void refuse_format(const Input& input, std::string_view format)
{
    throw Error("{} is a {} picture, and that format was left out of this lcdfb; convert it to "
                "PBM, PGM or PPM, {}",
                input.name(), format, how_to_add);
}

} // namespace

std::unique_ptr<Frames> open_png(Input& input, const DecodeOptions& /*options*/)
{
    refuse_format(input, "PNG");
}

std::unique_ptr<Frames> open_gif(Input& input, const DecodeOptions& /*options*/)
{
    refuse_format(input, "GIF");
}

std::unique_ptr<Frames> open_webp(Input& input, const DecodeOptions& /*options*/)
{
    refuse_format(input, "WebP");
}

Picture read_jpeg(Input& input, const DecodeOptions& /*options*/)
{
    refuse_format(input, "JPEG");
}

Picture read_other(Input& input, const DecodeOptions& /*options*/)
{
    throw Error("{} is not a PNM, BMP or XBM picture, and the other formats were left out of this "
                "lcdfb; convert it to PBM, PGM or PPM, {}",
                input.name(), how_to_add);
}

std::string to_png(const pixel::Image& /*picture*/)
{
    throw Error("PNG was left out of this lcdfb; save the picture as NAME.pgm or with --format "
                "pgm, {}",
                how_to_add);
}

std::string read_unpacked(Input& input, std::size_t limit)
{
    if (input.peek(xz_signature.size()) == xz_signature)
        throw Error("{} is packed with xz, which was left out of this lcdfb; unpack it with "
                    "`xz -d`, {}",
                    input.name(), how_to_add);
    return input.take_rest(limit);
}

} // namespace lcdfb::codec
