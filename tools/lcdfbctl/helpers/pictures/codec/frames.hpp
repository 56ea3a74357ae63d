#pragma once

#include "base/types.hpp"
#include "codec/input.hpp"
#include "codec/picture.hpp"
#include "pixel/format.hpp"

#include <memory>
#include <optional>

/// This namespace decodes picture files and streams into gray pixels, and encodes screenshots.
namespace lcdfb::codec {

struct DecodedFrame {
    Picture picture;               ///< Upright.
    std::optional<Duration> delay; ///< How long it shows, if the file says.
};

/// Decodes the frames of a picture, an animation or a stream, one at a time. The Input must outlive
/// it.
class Frames : public Interface {
public:
    /// Returns the next frame, or nothing after the last. There is always a first frame. Throws if
    /// the input is damaged, cut short or too large.
    virtual std::optional<DecodedFrame> next() = 0;
};

struct DecodeOptions {
    /// How many pixels a side the caller needs. A decoder may shrink a photograph or enlarge a
    /// vector drawing, but leaves at least this many. If this is empty, each picture keeps its own
    /// size.
    std::optional<int> detail;
    /// Whether the frames after the first are wanted. If so, a file is refused unless all of its
    /// frames can be decoded.
    bool all_frames = false;
    std::string converter; ///< The path of lcdfbctl-pixbuf.
};

/// Whether the input starts with a signature that raw pixels are unlikely to have.
bool is_picture(Input& input);

/// Opens a picture or an animation, or any number of them one after another. The format is detected
/// from the content.
std::unique_ptr<Frames> open_picture(Input& input, const DecodeOptions& options);

/// Frames with no header and no padding.
std::unique_ptr<Frames> open_raw(Input& input, pixel::Format format, int width, int height);

} // namespace lcdfb::codec
