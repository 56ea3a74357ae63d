#include "commands.hpp"
#include "common/canvas.hpp"
#include "fitting.hpp"

#include "scaling/backing.hpp"

#include <algorithm>

namespace lcdfb::commands {
namespace {

constexpr double default_fps = 25;
/// A loop keeps up to this many bytes of fitted frames. A longer film is decoded again each time.
constexpr std::size_t largest_recording = std::size_t{32} << 20;

Duration frame_time(double fps)
{
    // 0 means no pacing. The lower bound keeps a tiny rate from overflowing the duration.
    return Duration(fps > 0 ? static_cast<Duration::rep>(1e9 / std::max(fps, 1e-6)) : 0);
}

std::optional<pixel::Rect> raw_size(const std::optional<std::string>& text)
{
    if (!text)
        return std::nullopt;
    if (const std::optional<pixel::Rect> size = parse_size(*text))
        return size;
    throw UsageError("--size cannot be '{}'; give a width and a height, such as 128x64", *text);
}

/// Decodes the input of `lcdfbctl play`, and draws its frames at the right pace.
class Film {
public:
    explicit Film(const Arguments& arguments)
        : path_(arguments.operands.front()), size_(raw_size(arguments.text("--size"))),
          fps_(arguments.number("--fps", 0, 1000)), loops_(arguments.has("--loop"))
    {
        const std::vector<std::string> formats{"gray8", "mono1", "rgb565", "xrgb8888"};
        if (const std::optional<std::size_t> format = arguments.choice("--format", formats))
            format_ = pixel::format_named(formats[*format]);
        if (loops_ && path_ == "-")
            throw UsageError("--loop cannot read standard input twice; name a file");
    }

    /// Returns after the last frame's delay. The daemon drops frames that the bus cannot take.
    void play(const scaling::Target& target, Canvas& canvas)
    {
        codec::Input input(path_, [&](int fd) { canvas.idle(std::nullopt, {fd}); });
        due_ = SteadyClock::now();
        if (recorded_file_ && recorded_file_ == input.file()) {
            for (const Shot& shot : recording_)
                show(shot, canvas);
        } else {
            decode(input, target, canvas);
        }
        canvas.idle(due_);
    }

private:
    struct Shot {
        pixel::Image picture;
        Duration time;
    };

    void decode(codec::Input& input, const scaling::Target& target, Canvas& canvas)
    {
        const std::unique_ptr<codec::Frames> frames = open(input, target);
        scaling::Backing backing(target);
        scaling::FilmFitter fitter(target);
        recording_.clear();
        recorded_file_ = loops_ ? input.file() : std::nullopt;
        bool has_ink = false;
        while (std::optional<codec::DecodedFrame> frame = frames->next()) {
            auto& [gray, alpha] = frame->picture;
            Shot shot{fitter.fit(backing.flatten(std::move(gray), alpha)),
                      fps_ ? frame_time(*fps_) : frame->delay.value_or(frame_time(default_fps))};
            has_ink = has_ink || !is_blank(shot.picture, target);
            show(shot, canvas);
            record(std::move(shot));
        }
        if (!has_ink && !size_ && !format_ && path_ != "-")
            warn_of_blank(input.name(), target);

        const pixel::Image last = fitter.settle();
        if (!loops_ && !std::ranges::equal(last.pixels, canvas.pixels()))
            canvas.draw(last);
    }

    void show(const Shot& shot, Canvas& canvas)
    {
        // After a late frame, keep the pace instead of catching up.
        due_ = std::max(due_, SteadyClock::now());
        canvas.idle(due_);
        canvas.draw(shot.picture);
        due_ += shot.time;
    }

    void record(Shot shot)
    {
        if (recording_.size() * shot.picture.pixels.size() > largest_recording) {
            recorded_file_.reset();
            recording_.clear();
        }
        if (recorded_file_)
            recording_.push_back(std::move(shot));
    }

    std::unique_ptr<codec::Frames> open(codec::Input& input, const scaling::Target& target) const
    {
        if (!size_ && !format_ && (path_ != "-" || codec::is_picture(input)))
            return codec::open_picture(input, decode_options(target, true));
        const pixel::Rect size = size_.value_or(pixel::Rect{0, 0, target.width, target.height});
        return codec::open_raw(input, format_.value_or(pixel::Format::gray8), size.width,
                               size.height);
    }

    std::string path_;
    std::optional<pixel::Rect> size_;
    std::optional<double> fps_;
    std::optional<pixel::Format> format_;
    bool loops_;
    Deadline due_;
    /// The frames as they were drawn, for the next lap, and the file that they came from.
    std::vector<Shot> recording_;
    std::optional<codec::FileState> recorded_file_;
};

int play(const Arguments& arguments)
{
    const Fitting fitting(arguments);
    Film film(arguments);
    const ChosenPanel chosen(arguments);

    // The film plays in a layer of its own, so that a failure leaves the earlier picture in place.
    Canvas canvas(chosen.panel, Layer::ordinary, arguments);
    const scaling::Target target = fitting.target(canvas.info(), scaling::Dither::ordered);
    try {
        film.play(target, canvas);
        while (arguments.has("--loop")) {
            while (!canvas.try_wait())
                canvas.idle(SteadyClock::now() + frame_time(default_fps));
            film.play(target, canvas);
        }
    } catch (const Error&) {
        canvas.remove();
        throw;
    }
    canvas.wait();
    canvas.keep();
    canvas.remove();
    return 0;
}

} // namespace

Command play_command()
{
    return {{"FILE", "An animation, a run of pictures, or raw frames; - is standard input", 1, 1},
            {Fitting::fit_flag(),
             dither_flag(),
             area_flag(),
             Canvas::order_flag(),
             {"--fps", "RATE", "Frames a second, 0 for as they come; by default the file's, or 25"},
             {"--loop", "", "Repeat until interrupted"},
             {"--size", "WxH", "The size of raw frames; the panel's by default"},
             {"--format", "FORMAT", "Of raw frames: gray8 (the default), mono1, rgb565, xrgb8888"}},
            play};
}

} // namespace lcdfb::commands
