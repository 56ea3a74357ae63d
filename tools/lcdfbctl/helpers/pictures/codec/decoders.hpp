#pragma once

#include "codec/frames.hpp"
#include "codec/limit.hpp"

/// There is one decoder for each format. Each reads one picture or animation, and leaves the rest
/// of the input unread.
namespace lcdfb::codec {

constexpr std::string_view png_signature = "\x89PNG\r\n\x1a\n";

Picture read_bmp(Input& input, const DecodeOptions& options);
Picture read_c_array(Input& input, const DecodeOptions& options);
Picture read_jpeg(Input& input, const DecodeOptions& options);
Picture read_pnm(Input& input, const DecodeOptions& options);
Picture read_ico(Input& input, const DecodeOptions& options);
/// Reads any other format that gdk-pixbuf has a loader for.
Picture read_other(Input& input, const DecodeOptions& options);

std::unique_ptr<Frames> open_gif(Input& input, const DecodeOptions& options);
std::unique_ptr<Frames> open_png(Input& input, const DecodeOptions& options);
std::unique_ptr<Frames> open_webp(Input& input, const DecodeOptions& options);

} // namespace lcdfb::codec
