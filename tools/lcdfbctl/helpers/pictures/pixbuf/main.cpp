// lcdfbctl-pixbuf NAME DETAIL all|first
//
// Decodes standard input with gdk-pixbuf, and prints the gray and any alpha as PGMs, or else an
// error message. No header tells what an SVG will take, and GLib aborts when memory runs out. So
// this is a process of its own, which the kernel holds to the limits.

#include "base/file.hpp"
#include "base/names.hpp"
#include "codec/encode.hpp"
#include "codec/exif.hpp"
#include "codec/limit.hpp"

#include <fcntl.h>
#include <gdk-pixbuf/gdk-pixbuf.h>
#include <gio/gio.h>
#include <sys/mman.h>
#include <sys/resource.h>

#include <cmath>
#include <memory>
#include <sstream>

namespace lcdfb::codec {
namespace {

constexpr std::string_view svg_type = "image/svg+xml";

void lower_limit(int resource, rlim_t value)
{
    rlimit limit{};
    const bool known = ::getrlimit(resource, &limit) == 0;
    limit.rlim_cur = std::min(limit.rlim_cur, value);
    if (!known || ::setrlimit(resource, &limit) < 0)
        throw Error("cannot limit the decoder of pictures: {}", describe_errno(errno));
}

void confine()
{
    // The limit is added to the memory that the process starts with, which under a sanitizer is
    // terabytes.
    std::istringstream sizes(read_file_if_present("/proc/self/statm", 4096).value_or(""));
    rlim_t pages = 0;
    for (int field = 0; field < 6; ++field)
        sizes >> pages;
    lower_limit(RLIMIT_DATA, pages * ::getpagesize() + (rlim_t{converter_mebibytes} << 20));
    lower_limit(RLIMIT_CPU, converter_seconds);
    lower_limit(RLIMIT_CORE, 0);
}

std::string mime_type_of(Input& input)
{
    // TGA and SVGZ have no signature of their own.
    const std::string name = lower_case(input.name());
    const std::string_view start = input.peek(4096);
    if (name.ends_with(".tga"))
        return "image/x-tga";
    if (name.ends_with(".svgz"))
        return std::string(svg_type);
    const std::unique_ptr<char, decltype(&g_free)> guess(
        g_content_type_guess(nullptr, reinterpret_cast<const guchar*>(start.data()), start.size(),
                             nullptr),
        g_free);
    const std::string type = guess.get();
    const bool is_svg = !type.starts_with("image/") && start.find("<svg") != start.npos;
    return is_svg ? std::string(svg_type) : type;
}

[[noreturn]] void refuse_type(const Input& input, std::string_view type)
{
    for (const auto& [known, package] : {std::pair(svg_type, "librsvg2-common"),
                                         {"image/heif", "heif-gdk-pixbuf"},
                                         {"image/avif", "libavif-gdk-pixbuf"}}) {
        if (type == known)
            throw Error("{} is {}, for which no decoder is installed; `sudo apt install {}`",
                        input.name(), type, package);
    }
    if (type.starts_with("video/"))
        input.refuse_video();
    if (type.starts_with("image/"))
        throw Error("{} is {}, for which gdk-pixbuf has no loader here; convert it to PNG",
                    input.name(), type);
    throw Error("{} is not a PNG, JPEG, GIF or any other known picture; convert it to PNG",
                input.name());
}

/// The size to decode in, which the loader asks for before it decodes.
struct Size {
    int detail = 0; ///< Pixels on the short side, unless that would make a strip very long.
    std::optional<pixel::Rect> chosen;

    static void choose(GdkPixbufLoader* loader, int width, int height, Size* self)
    {
        const double factor = self->detail == 0 || width <= 0 || height <= 0
                                  ? 1
                                  : self->detail * std::min(1.0 / std::min(width, height),
                                                            8.0 / std::max(width, height));
        const auto scaled = [&](int side) {
            return std::max(1, static_cast<int>(std::lround(side * factor)));
        };
        self->chosen = {0, 0, scaled(width), scaled(height)};
        // A size of zero makes the loader stop.
        const bool fits = 1e-6 * scaled(width) * scaled(height) <= buffered_megapixels;
        gdk_pixbuf_loader_set_size(loader, fits ? scaled(width) : 0, fits ? scaled(height) : 0);
    }
};

/// The pixels belong to the loader.
GdkPixbuf& load(GdkPixbufLoader* loader, Input& input, const std::string& type, int detail)
{
    Size size{type == svg_type ? detail : 0};
    g_signal_connect(loader, "size-prepared", G_CALLBACK(Size::choose), &size);

    GError* error = nullptr;
    for (std::string_view bytes; error == nullptr && !(bytes = input.take(65536)).empty();)
        gdk_pixbuf_loader_write(loader, reinterpret_cast<const guchar*>(bytes.data()), bytes.size(),
                                &error);
    if (error == nullptr)
        gdk_pixbuf_loader_close(loader, &error);
    if (size.chosen)
        Limit{type, buffered_megapixels}.check(input, size.chosen->width, size.chosen->height);
    GdkPixbuf* pixbuf = gdk_pixbuf_loader_get_pixbuf(loader);
    if (error != nullptr || pixbuf == nullptr) {
        const std::string_view reason = error != nullptr ? error->message : "it holds no picture";
        input.refuse_damaged(reason.substr(0, reason.find_last_not_of(". \n") + 1));
    }
    return *pixbuf;
}

Picture convert(Input& input, int detail, bool all_frames)
{
    // librsvg leaves out a picture that it cannot load, and says so only on standard output.
    const UniqueFd report(::memfd_create("log", 0));
    if (!report || ::dup2(report.get(), STDOUT_FILENO) < 0 || ::setenv("RSVG_LOG", "1", 1) < 0)
        throw Error("cannot set up the decoder of pictures: {}", describe_errno(errno));
    const std::string type = mime_type_of(input);
    GError* error = nullptr;
    const std::unique_ptr<GdkPixbufLoader, decltype(&g_object_unref)> loader(
        gdk_pixbuf_loader_new_with_mime_type(type.c_str(), &error), g_object_unref);
    if (error != nullptr && error->code != GDK_PIXBUF_ERROR_UNKNOWN_TYPE)
        throw Error("cannot load the decoder for {}: {}; free some memory, or install it again",
                    input.name(), error->message);
    if (!loader)
        refuse_type(input, type);
    GdkPixbuf& pixbuf = load(loader.get(), input, type, detail);
    if (::lseek(report.get(), 0, SEEK_SET) == 0 &&
        read_all(report.get(), "librsvg's log", buffered_bytes).find("could not load image") !=
            std::string::npos)
        throw Error("{} holds a picture that is damaged, too large or only a link; embed a smaller "
                    "one, or convert the drawing to PNG",
                    input.name());
    if (all_frames &&
        (type.ends_with("animation") || gdk_pixbuf_get_option(&pixbuf, "multipage") != nullptr))
        throw Error("only the first of the frames in {} can be read; convert it to GIF to play "
                    "them all, or use `lcdfbctl show`",
                    input.name());

    Picture picture{{gdk_pixbuf_get_width(&pixbuf), gdk_pixbuf_get_height(&pixbuf)}};
    for (int y = 0; y < picture.gray.height; ++y)
        picture.set_row(y, gdk_pixbuf_read_pixels(&pixbuf) + y * gdk_pixbuf_get_rowstride(&pixbuf),
                        gdk_pixbuf_get_n_channels(&pixbuf), picture.gray.width);
    const char* tag = gdk_pixbuf_get_option(&pixbuf, "orientation");
    return upright(std::move(picture), tag != nullptr ? *tag - '0' : stored_upright);
}

std::string answer_to(char** argv)
{
    try {
        confine();
        Input input(argv[1], UniqueFd(STDIN_FILENO));
        const Picture picture = convert(input, std::stoi(argv[2]), argv[3] == std::string("all"));
        return to_pgm(picture.gray) + (picture.alpha.pixels.empty() ? "" : to_pgm(picture.alpha));
    } catch (const Error& error) {
        return error.what();
    }
}

} // namespace
} // namespace lcdfb::codec

// NOLINTNEXTLINE(bugprone-exception-escape): lcdfbctl explains an end without an answer.
int main(int argc, char** argv)
{
    const int output = ::dup(STDOUT_FILENO);
    if (argc != 4 || output < 0)
        return 2;
    lcdfb::write_all(output, "standard output", lcdfb::codec::answer_to(argv));
    std::_Exit(0);
}
