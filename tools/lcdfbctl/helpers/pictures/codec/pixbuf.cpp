// The formats that gdk-pixbuf reads with no help.

#include "base/error.hpp"
#include "base/log.hpp"
#include "base/names.hpp"
#include "codec/decoders.hpp"
#include "codec/loader.hpp"

#include <gio/gio.h>

#include <cmath>

namespace lcdfb::codec {
namespace {

/// Steps once through the animation, on a clock of its own.
class GifFrames : public Frames {
public:
    GifFrames(const Input& input, Owned<GdkPixbufAnimation> animation, std::uint8_t paper)
        : input_(input), animation_(std::move(animation)), paper_(paper),
          iterator_(gdk_pixbuf_animation_get_iter(animation_.get(), &clock_))
    {
    }

    std::optional<DecodedFrame> next() override
    {
        if (ended_)
            return std::nullopt;
        const GdkPixbuf* pixbuf = gdk_pixbuf_animation_iter_get_pixbuf(iterator_.get());
        if (pixbuf == nullptr)
            input_.refuse_damaged("it holds no picture");
        DecodedFrame frame{to_gray(*pixbuf, paper_)};

        const int delay_ms = gdk_pixbuf_animation_iter_get_delay_time(iterator_.get());
        // In a fully loaded animation, gdk-pixbuf reports the last frame as the one loading.
        ended_ = delay_ms <= 0 ||
                 gdk_pixbuf_animation_iter_on_currently_loading_frame(iterator_.get()) != 0;
        if (delay_ms > 0) {
            frame.delay = std::chrono::milliseconds(delay_ms);
            g_time_val_add(&clock_, delay_ms * 1000L);
            gdk_pixbuf_animation_iter_advance(iterator_.get(), &clock_);
        }
        return frame;
    }

private:
    const Input& input_;
    Owned<GdkPixbufAnimation> animation_;
    std::uint8_t paper_;
    GTimeVal clock_{};
    Owned<GdkPixbufAnimationIter> iterator_;
    bool ended_ = false;
};

/// Passes on one GIF, by the blocks of GIF89a, so that another may follow it in a stream.
void write_gif(Input& input, Loader& loader)
{
    // The last byte, or 0 where the input is cut short.
    const auto pass = [&](std::size_t count) {
        const std::string_view bytes = input.take(count);
        loader.write(bytes);
        return count > 0 && bytes.size() == count ? static_cast<std::uint8_t>(bytes.back()) : 0U;
    };
    const auto palette_size = [](unsigned flags) { return flags < 0x80 ? 0U : 6U << (flags & 7); };
    constexpr std::size_t to_screen_flags = 11;
    constexpr std::size_t to_image_flags = 9;

    pass(2 + palette_size(pass(to_screen_flags)));
    for (unsigned block = pass(1); block != ';'; block = pass(1)) {
        if (block != ',' && block != '!') {
            loader.write_rest(input);
            return;
        }
        // Then comes an image's code size, or an extension's label.
        pass(1 + (block == ',' ? palette_size(pass(to_image_flags)) : 0));
        while (const unsigned size = pass(1))
            pass(size);
    }
}

/// `detail` pixels on the short side, unless that would make a strip very long.
pixel::Rect size_to_draw(pixel::Rect own, int detail)
{
    const double factor =
        std::min(1.0 / std::min(own.width, own.height), 8.0 / std::max(own.width, own.height)) *
        detail;
    const auto scaled = [&](int side) {
        return std::max(1, static_cast<int>(std::lround(side * factor)));
    };
    return {0, 0, scaled(own.width), scaled(own.height)};
}

std::string mime_type_of(Input& input)
{
    // Neither of these two has a signature of its own.
    const std::string name = lower_case(input.name());
    if (name.ends_with(".tga"))
        return "image/x-tga";
    if (name.ends_with(".svgz"))
        return "image/svg+xml";

    const std::string_view start = input.peek(4096);
    const std::unique_ptr<char, decltype(&g_free)> type(
        g_content_type_guess(nullptr, reinterpret_cast<const guchar*>(start.data()), start.size(),
                             nullptr),
        g_free);
    return type.get();
}

bool has_more_frames(GdkPixbufAnimation& animation)
{
    return gdk_pixbuf_animation_is_static_image(&animation) == 0 ||
           gdk_pixbuf_get_option(gdk_pixbuf_animation_get_static_image(&animation), "multipage") !=
               nullptr;
}

} // namespace

std::unique_ptr<Frames> open_gif(Input& input, const DecodeOptions& options)
{
    constexpr Limit limit = buffered_limit("GIF");
    limit.check_file(input);
    Loader loader(input, "image/gif", limit);
    write_gif(input, loader);
    return std::make_unique<GifFrames>(input, loader.finish(), options.paper);
}

std::unique_ptr<Frames> open_svg(Input& input, const DecodeOptions& options)
{
    Loader loader(input, "image/svg+xml", buffered_limit("SVG"), [&](pixel::Rect own) {
        return options.detail ? size_to_draw(own, *options.detail) : own;
    });
    loader.write_rest(input);
    return std::make_unique<Still>(first_frame(loader.finish(), options.paper));
}

std::unique_ptr<Frames> open_other(Input& input, const DecodeOptions& options)
{
    const std::string type = mime_type_of(input);
    if (type == "image/svg+xml")
        return open_svg(input, options);
    // Not among the signatures, since dark raw frames can start as an icon does.
    if (type == "image/vnd.microsoft.icon")
        return open_ico(input, options);

    Loader loader(input, type, buffered_limit(type));
    loader.write_rest(input);
    Owned<GdkPixbufAnimation> animation = loader.finish();
    if (options.all_frames && has_more_frames(*animation))
        throw Error("only the first of the frames in {} can be read; convert it to GIF to play "
                    "them all, or use `lcdfbctl show`",
                    input.name());
    if (options.all_frames)
        log::warning("{} is {}, of which only one picture is read; send a run of pictures as PGM, "
                     "PNG, GIF or JPEG",
                     input.name(), type);
    return std::make_unique<Still>(first_frame(std::move(animation), options.paper));
}

} // namespace lcdfb::codec
