#pragma once

#include "codec/frames.hpp"

#include <utility>

/// A function for each format. Each reads one picture or animation, and no more of the input.
namespace lcdfb::codec {

constexpr std::string_view png_signature = "\x89PNG\r\n\x1a\n";

std::unique_ptr<Frames> open_bmp(Input& input, const DecodeOptions& options);
std::unique_ptr<Frames> open_gif(Input& input, const DecodeOptions& options);
std::unique_ptr<Frames> open_ico(Input& input, const DecodeOptions& options);
std::unique_ptr<Frames> open_jpeg(Input& input, const DecodeOptions& options);
std::unique_ptr<Frames> open_png(Input& input, const DecodeOptions& options);
std::unique_ptr<Frames> open_pnm(Input& input, const DecodeOptions& options);
std::unique_ptr<Frames> open_svg(Input& input, const DecodeOptions& options);
std::unique_ptr<Frames> open_webp(Input& input, const DecodeOptions& options);
std::unique_ptr<Frames> open_xbm(Input& input, const DecodeOptions& options);
/// Whatever else gdk-pixbuf has a loader for.
std::unique_ptr<Frames> open_other(Input& input, const DecodeOptions& options);

class Still : public Frames {
public:
    explicit Still(pixel::Image picture) : frame_(DecodedFrame{std::move(picture)}) {}

    std::optional<DecodedFrame> next() override { return std::exchange(frame_, std::nullopt); }

private:
    std::optional<DecodedFrame> frame_;
};

/// A gray of the given opacity, 0 to 255, over another.
constexpr std::uint8_t blend(unsigned gray, unsigned alpha, unsigned behind)
{
    return static_cast<std::uint8_t>((gray * alpha + behind * (255 - alpha) + 127) / 255);
}

} // namespace lcdfb::codec
