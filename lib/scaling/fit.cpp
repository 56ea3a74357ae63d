#include "scaling/fit.hpp"

#include "scaling/modules.hpp"

#include <array>
#include <cstdlib>

namespace lcdfb::scaling {
namespace {

using pixel::Image;
using pixel::Rect;

/// A length is divided into `from` old cells and also into `to` new cells. For each old cell that
/// the new cell `index` covers, this calls `add(cell, share)`. The shares add up to `from`.
template <typename Add>
void for_each_share(int index, int from, int to, Add add)
{
    const int start = index * from;
    const int end = start + from;
    for (int cell = start / to; cell * to < end; ++cell)
        add(cell, static_cast<std::uint32_t>(std::min(end, (cell + 1) * to) -
                                             std::max(start, cell * to)));
}

Rect centred(int width, int height, Rect within)
{
    return {(within.width - width) / 2, (within.height - height) / 2, width, height};
}

/// The largest rectangle of the same shape in the middle of `within`.
Rect inscribed(Rect shape, Rect within)
{
    const auto scaled = [](int length, int times, int over) {
        return std::max(1, (length * times + over / 2) / over);
    };
    if (shape.width * within.height > within.width * shape.height)
        return centred(within.width, scaled(shape.height, within.width, shape.width), within);
    return centred(scaled(shape.width, within.height, shape.height), within.height, within);
}

/// Which part of the picture goes to which part of the panel.
struct Placement {
    Rect from;
    Rect to;

    bool shrinks() const { return to.width < from.width || to.height < from.height; }
};

Placement placement(Rect picture, const Target& target)
{
    const Rect panel{0, 0, target.width, target.height};
    const Fit how = target.fit;
    if (how == Fit::contain)
        return {picture, inscribed(picture, panel)};
    if (how == Fit::cover)
        return {inscribed(panel, picture), panel};
    if (how == Fit::stretch)
        return {picture, panel};
    const Rect common = pixel::intersection(picture, panel);
    return {centred(common.width, common.height, picture),
            centred(common.width, common.height, panel)};
}

/// The picture with a whole number of dots for each module, if it is made of modules.
std::optional<Image> in_whole_modules(const Image& picture, const Target& target)
{
    const Rect panel{0, 0, target.width, target.height};
    if (target.fit != Fit::contain || picture.bounds() == panel)
        return std::nullopt;
    if (const std::optional<QrCode> code = find_qr_code(picture))
        return scale_qr_code(*code, panel);
    return target.finds_enlarged_art ? scale_enlarged_art(picture, panel) : std::nullopt;
}

/// Whether the picture has only the panel's grays. A gray may be off by one, since programs round
/// in different ways.
bool is_on_levels(const Image& picture, int levels)
{
    return std::all_of(picture.pixels.begin(), picture.pixels.end(),
                       [&](int gray) { return std::abs(gray - nearest_gray(gray, levels)) <= 1; });
}

bool is_exactly_on_levels(const Image& picture, int levels)
{
    std::array<bool, 256> occurs{};
    for (const std::uint8_t gray : picture.pixels)
        occurs[gray] = true;
    for (int gray = 0; gray < 256; ++gray) {
        if (occurs[gray] && nearest_gray(gray, levels) != gray)
            return false;
    }
    return true;
}

/// Reduces a scaled picture to the target's grays, and centres it on the paper.
Image mount(Image part, const Target& target, Dither dither)
{
    move_to_levels(part, part.bounds(), target.levels, dither);
    Image panel(target.width, target.height, target.paper);
    const Rect to = centred(part.width, part.height, panel.bounds());
    paste(panel, to, part, to.x, to.y);
    return panel;
}

/// The same, with the target's dither. Line art is not dithered on a gray panel. On a one-bit panel
/// it is thresholded first, and only the grays that remain are dithered.
Image mount(Image part, const Target& target, const std::optional<Tones>& line_art)
{
    if (line_art && target.levels > 2)
        return mount(std::move(part), target, Dither::none);
    if (line_art)
        threshold_line_art(part, *line_art);
    return mount(std::move(part), target, target.dither);
}

/// A film's line art is thresholded only if this is true. Other tones may be part of a fade, which
/// a threshold would undo.
bool is_black_and_white(Tones tones)
{
    return std::min(tones.ground, tones.ink) < 96 && std::max(tones.ground, tones.ink) >= 160;
}

} // namespace

Image resample(const Image& picture, Rect area, int width, int height)
{
    Image result(width, height);
    const std::uint64_t whole = static_cast<std::uint64_t>(area.width) * area.height;
    std::vector<std::uint32_t> columns(area.width);
    for (int y = 0; y < height; ++y) {
        std::fill(columns.begin(), columns.end(), 0);
        for_each_share(y, area.height, height, [&](int row, std::uint32_t share) {
            const std::uint8_t* in = picture.row(area.y + row) + area.x;
            for (int x = 0; x < area.width; ++x)
                columns[x] += in[x] * share;
        });
        for (int x = 0; x < width; ++x) {
            std::uint64_t sum = whole / 2;
            for_each_share(x, area.width, width, [&](int column, std::uint64_t share) {
                sum += columns[column] * share;
            });
            result.at(x, y) = static_cast<std::uint8_t>(sum / whole);
        }
    }
    return result;
}

Image fit(const Image& picture, const Target& target)
{
    // Most programs' frames need no change. The checks below would take as long as sending such a
    // frame.
    if (picture.width == target.width && picture.height == target.height &&
        is_exactly_on_levels(picture, target.levels))
        return picture;

    const Placement place = placement(picture.bounds(), target);
    const std::optional<Image> whole = in_whole_modules(picture, target);
    Image part = whole ? *whole : resample(picture, place.from, place.to.width, place.to.height);
    if ((whole || !place.shrinks()) && is_on_levels(whole ? part : picture, target.levels))
        return mount(std::move(part), target, Dither::none);

    const std::optional<Tones> tones =
        target.dithers_line_art ? std::nullopt : find_line_art(picture, place.from);
    return mount(std::move(part), target, tones);
}

Image FilmFitter::fit(const Image& frame)
{
    const Placement place = placement(frame.bounds(), target_);
    std::optional<Image> whole = in_whole_modules(frame, target_);
    // If each frame were scaled by its own grid, the picture would jump in size.
    if (target_.finds_enlarged_art && !last_.pixels.empty() &&
        (!whole || whole->bounds() != last_.bounds())) {
        target_.finds_enlarged_art = false;
        whole = in_whole_modules(frame, target_);
    }
    last_ = whole ? *whole : resample(frame, place.from, place.to.width, place.to.height);
    if ((whole || !place.shrinks()) && is_on_levels(whole ? last_ : frame, target_.levels)) {
        denoiser_.reset();
        move_to_levels(last_, last_.bounds(), target_.levels, Dither::none);
        tones_.reset();
        return settle();
    }

    // Once a film is dithered, it stays dithered. Otherwise frames that are almost line art would
    // flicker.
    if (!target_.dithers_line_art && !had_shading_) {
        tones_ = is_on_levels(last_, 2) ? Tones{} : find_line_art(frame, place.from);
        had_shading_ = !tones_ || !is_black_and_white(*tones_);
    }
    if (had_shading_)
        tones_.reset();

    Image part = last_;
    denoiser_.filter(part);
    return mount(std::move(part), target_, tones_);
}

Image FilmFitter::settle() const
{
    return mount(last_, target_, tones_);
}

} // namespace lcdfb::scaling
