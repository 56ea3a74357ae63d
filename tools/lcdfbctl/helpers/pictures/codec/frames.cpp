#include "codec/frames.hpp"

#include "codec/decoders.hpp"

#include <array>

namespace lcdfb::codec {
namespace {

using namespace std::string_view_literals;

using Open = std::unique_ptr<Frames> (*)(Input&, const DecodeOptions&);

template <Picture (*Read)(Input&, const DecodeOptions&)>
std::unique_ptr<Frames> still(Input& input, const DecodeOptions& options)
{
    struct Still : Frames {
        std::optional<DecodedFrame> next() override { return std::exchange(frame, std::nullopt); }
        std::optional<DecodedFrame> frame;
    };
    auto frames = std::make_unique<Still>();
    frames->frame = {Read(input, options)};
    return frames;
}

struct Signature {
    std::string_view start; ///< `?` stands for any byte.
    Open open;
};

std::unique_ptr<Frames> refuse_video(Input& input, const DecodeOptions& /*options*/)
{
    input.refuse_video();
}

constexpr std::array signatures{
    Signature{"\x89PNG\r\n", open_png},
    Signature{"\xff\xd8\xff", still<read_jpeg>},
    Signature{"GIF87a", open_gif},
    Signature{"GIF89a", open_gif},
    Signature{"RIFF????WEBP", open_webp},
    Signature{"BM?????????????\0\0\0"sv, still<read_bmp>}, // The zeros are in the header's size.
    Signature{"II*\0"sv, still<read_other>},               // TIFF
    Signature{"MM\0*"sv, still<read_other>},
    Signature{"????ftyp", still<read_other>}, // HEIF, AVIF and MP4
    Signature{"/* XPM */", still<read_other>},
    // Video files are refused, because they would otherwise be played as raw frames.
    Signature{"RIFF????AVI ", refuse_video},
    Signature{"\x1a\x45\xdf\xa3", refuse_video}, // Matroska and WebM
    Signature{"\x30\x26\xb2\x75", refuse_video}, // WMV
    Signature{"\0\0\1\xba"sv, refuse_video},     // MPEG's program stream
    Signature{"G@\x11\x10", refuse_video},       // Its transport stream, from the first SDT or PAT
    Signature{"G@\0\x10"sv, refuse_video},
    Signature{"FLV\1", refuse_video},
    Signature{"OggS", refuse_video},
    Signature{"YUV4MPEG2", refuse_video},
};

/// starts_with() and byte_is_one_of() read as little as they can, because reading further may block
/// on a stream.
bool starts_with(Input& input, std::string_view pattern)
{
    for (std::size_t i = 0; i < pattern.size(); ++i) {
        const std::string_view start = input.peek(i + 1);
        if (start.size() <= i || (pattern[i] != '?' && start[i] != pattern[i]))
            return false;
    }
    return true;
}

bool byte_is_one_of(Input& input, std::size_t offset, std::string_view choices)
{
    const std::string_view start = input.peek(offset + 1);
    return start.size() > offset && choices.find(start[offset]) != std::string_view::npos;
}

bool has_near_start(Input& input, std::string_view words)
{
    return input.peek(4096).find(words) != std::string_view::npos;
}

bool is_c_source(std::string_view start)
{
    const auto has = [&](std::string_view words) { return start.find(words) != start.npos; };
    return (has("define") && has("_width")) ||
           ((has("char") || has("uint") || has("byte")) && has("]") && has("{") && !has("\0"sv) &&
            !has("/* XPM */") && !has("<svg"));
}

/// Returns the decoder for the input's signature, or null if the signature is unknown.
Open decoder_of(Input& input)
{
    for (const Signature& signature : signatures) {
        if (starts_with(input, signature.start))
            return signature.open;
    }
    if (starts_with(input, "P") && byte_is_one_of(input, 1, "1234567") &&
        byte_is_one_of(input, 2, " \t\r\n#"))
        return still<read_pnm>;
    // Text may start with a comment, blanks or a byte-order mark.
    if (byte_is_one_of(input, 0, "<#/ \t\r\n\xef")) {
        if (has_near_start(input, "<svg"))
            return still<read_other>;
        if (is_c_source(input.peek(4096)))
            return still<read_c_array>;
    }
    return nullptr;
}

/// Network cameras send JPEGs as the parts of a MIME message.
bool is_multipart(Input& input)
{
    return (starts_with(input, "--") || starts_with(input, "\r\n--")) &&
           has_near_start(input, "image/jpeg");
}

/// Skips padding, PNM's comments, and a MIME boundary with its headers.
void skip_separator(Input& input)
{
    bool comment = false;
    while (byte_is_one_of(input, 0, "#\0 \t\r\n"sv) || (comment && !input.peek(1).empty())) {
        const char byte = input.take(1).front();
        comment = byte == '#' || (comment && byte != '\n' && byte != '\r');
    }
    if (!starts_with(input, "--"))
        return;
    while (!input.peek(1).empty() && !starts_with(input, "\n\r\n") && !starts_with(input, "\n\n"))
        input.take(1);
    while (byte_is_one_of(input, 0, "\r\n"))
        input.take(1);
}

/// Decodes pictures of one format that follow each other in the input, as the frames of one film.
class Series : public Frames {
public:
    Series(Input& input, DecodeOptions options, Open open)
        : input_(input), options_(std::move(options)), open_(open)
    {
    }

    std::optional<DecodedFrame> next() override
    {
        try {
            return current_ ? next_frame() : first_frame();
        } catch (const std::bad_alloc&) {
            throw Error("there is too little memory to decode {}; scale it down first",
                        input_.name());
        }
    }

private:
    DecodedFrame first_frame()
    {
        current_ = open_(input_, options_);
        std::optional<DecodedFrame> frame = current_->next();
        if (!frame || frame->picture.gray.pixels.empty())
            input_.refuse_damaged("it has no pixels");
        return std::move(*frame);
    }

    std::optional<DecodedFrame> next_frame()
    {
        if (std::optional<DecodedFrame> frame = current_->next())
            return frame;
        skip_separator(input_);
        if (decoder_of(input_) == open_) {
            several_ = true;
            return first_frame();
        }
        // Cameras and editors append data of their own to a single picture, but not to a PNM.
        if ((several_ || open_ == still<read_pnm>)&&!input_.peek(1).empty())
            input_.refuse_damaged("there is other data between its pictures");
        return std::nullopt;
    }

    Input& input_;
    DecodeOptions options_;
    Open open_;
    std::unique_ptr<Frames> current_;
    bool several_ = false;
};

/// Reads frames that are bare pixels of a known size and format, with no header.
class RawFrames : public Frames {
public:
    RawFrames(Input& input, pixel::Format format, int width, int height)
        : input_(input), format_(format), width_(width), height_(height)
    {
    }

    std::optional<DecodedFrame> next() override
    {
        const std::size_t size = pixel::stride_of(format_, width_) * height_;
        const std::string_view bytes = input_.take(size);
        if (bytes.empty())
            return std::nullopt;
        if (bytes.size() < size)
            throw Error("{} ends {} bytes into a raw frame of {} ({}x{} {}); check --size and "
                        "--format",
                        input_.name(), bytes.size(), size, width_, height_,
                        pixel::name_of(format_));
        pixel::Image picture(width_, height_);
        pixel::to_gray(format_, {reinterpret_cast<const std::uint8_t*>(bytes.data()), size},
                       picture.bounds(), picture);
        return DecodedFrame{{std::move(picture)}};
    }

private:
    Input& input_;
    pixel::Format format_;
    int width_;
    int height_;
};

void refuse_if_empty(Input& input)
{
    if (input.peek(1).empty())
        throw Error("{} is empty; check what was to write it", input.name());
}

} // namespace

bool is_picture(Input& input)
{
    return decoder_of(input) != nullptr || is_multipart(input);
}

std::unique_ptr<Frames> open_picture(Input& input, const DecodeOptions& options)
{
    refuse_if_empty(input);
    if (is_multipart(input))
        skip_separator(input);
    Open open = decoder_of(input);
    // C arrays and icons are tried only here. decoder_of() leaves them out, because raw frames
    // could begin with the same bytes.
    if (open == nullptr && is_c_source(input.peek(65536)))
        open = still<read_c_array>;
    const bool is_cursor = starts_with(input, "\0\0\2\0"sv) && !byte_is_one_of(input, 4, "\0"sv);
    if (open == nullptr && (is_cursor || starts_with(input, "\0\0\1\0"sv)))
        open = still<read_ico>;
    return std::make_unique<Series>(input, options, open != nullptr ? open : still<read_other>);
}

std::unique_ptr<Frames> open_raw(Input& input, pixel::Format format, int width, int height)
{
    Limit{"raw frames"}.check(input, width, height);
    refuse_if_empty(input);
    return std::make_unique<RawFrames>(input, format, width, height);
}

} // namespace lcdfb::codec
