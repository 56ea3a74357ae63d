#pragma once

#include "codec/limit.hpp"
#include "pixel/image.hpp"

// The animation interface takes GTimeVal, which GLib has deprecated.
#define GLIB_DISABLE_DEPRECATION_WARNINGS
#define GDK_PIXBUF_DISABLE_DEPRECATION_WARNINGS
#include <gdk-pixbuf/gdk-pixbuf.h>

#include <functional>
#include <memory>

namespace lcdfb::codec {

struct Unref {
    void operator()(gpointer object) const { g_object_unref(object); }
};

template <typename Object>
using Owned = std::unique_ptr<Object, Unref>;

/// One of gdk-pixbuf's decoders, which is fed a picture's bytes as they come.
class Loader {
public:
    /// From the size that a picture has to the size to decode it in.
    using Scale = std::function<pixel::Rect(pixel::Rect)>;

    /// Throws if there is no decoder for the MIME type, naming the package that has one.
    Loader(const Input& input, const std::string& type, const Limit& limit, Scale scale = {});
    Loader(const Loader&) = delete;
    Loader& operator=(const Loader&) = delete;
    ~Loader();

    /// These throw as soon as the picture proves damaged or over the limit.
    void write(std::string_view bytes);
    void write_from(Input& input, std::uint64_t count);
    void write_rest(Input& input);
    Owned<GdkPixbufAnimation> finish();

private:
    static void on_size_prepared(GdkPixbufLoader* loader, int width, int height, Loader* self);
    void flush();
    void check(bool succeeded, GError* error) const;

    const Input& input_;
    Limit limit_;
    Scale scale_;
    Owned<GdkPixbufLoader> loader_;
    std::optional<pixel::Rect> size_;
    std::string pending_;
    std::uint64_t written_ = 0;
};

/// Blends a picture into `canvas`, with its corner at `x`, `y`. It must fit.
void paint(const GdkPixbuf& pixbuf, pixel::Image& canvas, int x, int y);
pixel::Image to_gray(const GdkPixbuf& pixbuf, std::uint8_t paper);
/// Upright.
pixel::Image first_frame(Owned<GdkPixbufAnimation> animation, std::uint8_t paper);

} // namespace lcdfb::codec
