#include "codec/loader.hpp"

#include "base/error.hpp"
#include "codec/decoders.hpp"
#include "codec/exif.hpp"
#include "pixel/luma.hpp"

#include <array>
#include <cstdlib>

namespace lcdfb::codec {
namespace {

/// The GIF decoder moves all that it has been given after each block that it reads, so larger
/// writes take quadratic time.
constexpr std::size_t write_size = 4096;

struct OptionalLoader {
    std::string_view type;
    std::string_view format;
    std::string_view package;
};

constexpr std::array optional_loaders{
    OptionalLoader{"image/webp", "WebP", "webp-pixbuf-loader"},
    OptionalLoader{"image/svg+xml", "SVG", "librsvg2-common"},
    OptionalLoader{"image/heif", "HEIF", "heif-gdk-pixbuf"},
    OptionalLoader{"image/avif", "AVIF", "libavif-gdk-pixbuf"},
};

[[noreturn]] void refuse_type(const Input& input, std::string_view type)
{
    for (const OptionalLoader& loader : optional_loaders) {
        if (type == loader.type)
            throw Error("{} is {}, for which no decoder is installed; `sudo apt install {}`",
                        input.name(), loader.format, loader.package);
    }
    if (type.starts_with("video/"))
        input.refuse_video();
    if (type.starts_with("image/"))
        throw Error("{} is {}, for which gdk-pixbuf has no loader here; convert it to PNG",
                    input.name(), type);
    throw Error("{} is not a PNG, JPEG, GIF or any other known picture; convert it to PNG",
                input.name());
}

} // namespace

Loader::Loader(const Input& input, const std::string& type, const Limit& limit, Scale scale)
    : input_(input), limit_(limit), scale_(std::move(scale)),
      loader_(gdk_pixbuf_loader_new_with_mime_type(type.c_str(), nullptr))
{
    if (!loader_)
        refuse_type(input, type);
    g_signal_connect(loader_.get(), "size-prepared", G_CALLBACK(on_size_prepared), this);
}

Loader::~Loader()
{
    // gdk-pixbuf complains of a loader that is left open. Closing it twice does no harm.
    if (loader_)
        gdk_pixbuf_loader_close(loader_.get(), nullptr);
}

void Loader::write(std::string_view bytes)
{
    limit_.check_bytes(input_, written_ += bytes.size());
    while (!bytes.empty()) {
        const std::string_view piece = bytes.substr(0, write_size - pending_.size());
        pending_ += piece;
        bytes.remove_prefix(piece.size());
        if (pending_.size() == write_size)
            flush();
    }
}

void Loader::write_from(Input& input, std::uint64_t count)
{
    input.pass(count, [&](std::string_view piece) { write(piece); });
}

void Loader::write_rest(Input& input)
{
    limit_.check_file(input);
    while (!input.peek(1).empty())
        write(input.take(write_size));
}

Owned<GdkPixbufAnimation> Loader::finish()
{
    flush();
    GError* error = nullptr;
    const bool closed = gdk_pixbuf_loader_close(loader_.get(), &error) != 0;
    GdkPixbufAnimation* animation = gdk_pixbuf_loader_get_animation(loader_.get());
    check(closed && animation != nullptr &&
              gdk_pixbuf_animation_get_static_image(animation) != nullptr,
          error);
    g_object_ref(animation);
    loader_.reset();
    return Owned<GdkPixbufAnimation>(animation);
}

/// Comes before the pixels are decoded.
void Loader::on_size_prepared(GdkPixbufLoader* loader, int width, int height, Loader* self)
{
    const pixel::Rect own{0, 0, width, height};
    const pixel::Rect size = self->scale_ && !own.empty() ? self->scale_(own) : own;
    self->size_ = size;
    if (!self->limit_.allows(size.width, size.height))
        gdk_pixbuf_loader_set_size(loader, 0, 0); // A size of zero makes the loader stop.
    else if (size != own)
        gdk_pixbuf_loader_set_size(loader, size.width, size.height);
}

void Loader::flush()
{
    if (pending_.empty())
        return;
    GError* error = nullptr;
    const bool written =
        gdk_pixbuf_loader_write(loader_.get(), reinterpret_cast<const guchar*>(pending_.data()),
                                pending_.size(), &error) != 0;
    pending_.clear();
    check(written, error);
}

void Loader::check(bool succeeded, GError* error) const
{
    const std::unique_ptr<GError, decltype(&g_error_free)> owner(error, g_error_free);
    if (size_)
        limit_.check_size(input_, size_->width, size_->height);
    if (succeeded)
        return;
    if (g_error_matches(error, GDK_PIXBUF_ERROR, GDK_PIXBUF_ERROR_INSUFFICIENT_MEMORY) != 0)
        throw Error("there is too little memory to decode {}; scale it down first", input_.name());
    const std::string_view reason = error != nullptr ? error->message : "it holds no picture";
    input_.refuse_damaged(reason.substr(0, reason.find_last_not_of(". \n") + 1));
}

void paint(const GdkPixbuf& pixbuf, pixel::Image& canvas, int x, int y)
{
    const int width = gdk_pixbuf_get_width(&pixbuf);
    const int height = gdk_pixbuf_get_height(&pixbuf);
    const int channels = gdk_pixbuf_get_n_channels(&pixbuf);
    for (int row = 0; row < height; ++row) {
        const guint8* in = gdk_pixbuf_read_pixels(&pixbuf) +
                           std::ptrdiff_t{row} * gdk_pixbuf_get_rowstride(&pixbuf);
        std::uint8_t* out = canvas.row(y + row) + x;
        for (int i = 0; i < width; ++i, in += channels)
            out[i] = blend(pixel::luma(in[0], in[1], in[2]), channels == 4 ? in[3] : 255, out[i]);
    }
}

pixel::Image to_gray(const GdkPixbuf& pixbuf, std::uint8_t paper)
{
    pixel::Image picture(gdk_pixbuf_get_width(&pixbuf), gdk_pixbuf_get_height(&pixbuf), paper);
    paint(pixbuf, picture, 0, 0);
    return picture;
}

pixel::Image first_frame(Owned<GdkPixbufAnimation> animation, std::uint8_t paper)
{
    GdkPixbuf* pixbuf = gdk_pixbuf_animation_get_static_image(animation.get());
    const char* tag = gdk_pixbuf_get_option(pixbuf, "orientation");
    const int orientation =
        tag != nullptr ? static_cast<int>(std::strtol(tag, nullptr, 10)) : stored_upright;
    pixel::Image stored = to_gray(*pixbuf, paper);
    animation.reset(); // Makes room for the turned copy.
    return upright(std::move(stored), orientation);
}

} // namespace lcdfb::codec
