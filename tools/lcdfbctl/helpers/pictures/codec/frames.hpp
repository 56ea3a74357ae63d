#pragma once

#include "base/types.hpp"
#include "codec/input.hpp"
#include "codec/picture.hpp"
#include "pixel/format.hpp"

#include <memory>
#include <optional>

/// From picture files and streams to gray pixels, and back.
namespace lcdfb::codec {

struct DecodedFrame {
    Picture picture;               ///< Upright.
    std::optional<Duration> delay; ///< How long it shows, if the file says.
};

/// The frames of a picture, an animation or a stream. The Input must outlive it.
class Frames : public Interface {
public:
    /// There is at least one. Throws if the input is damaged, cut short or too large.
    virtual std::optional<DecodedFrame> next() = 0;
};

struct DecodeOptions {
    /// A photograph may come smaller than it is, and a vector drawing larger, with at least this
    /// many pixels a side. If it is empty, each comes in its own size.
    std::optional<int> detail;
    /// Whether frames after the first are wanted. A file whose frames cannot all be had is then
    /// refused.
    bool all_frames = false;
    std::string converter; ///< The path of lcdfbctl-pixbuf.
};

/// Whether the input starts with a signature that raw pixels are unlikely to have.
bool is_picture(Input& input);

/// A picture or an animation, or any number of them one after another. The content tells the
/// format.
std::unique_ptr<Frames> open_picture(Input& input, const DecodeOptions& options);

/// Frames with no header and no padding.
std::unique_ptr<Frames> open_raw(Input& input, pixel::Format format, int width, int height);

} // namespace lcdfb::codec
