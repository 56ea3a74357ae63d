#include "font/dot_grid.hpp"

#include "font/face.hpp"
#include "font/freetype.hpp"

#include <algorithm>
#include <set>
#include <span>
#include <string_view>
#include <utility>
#include <vector>

namespace lcdfb::font {
namespace {

constexpr std::string_view sample_characters =
    "0123456789ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz";
/// One sample in this many may be off the grid.
constexpr std::size_t samples_per_stray = 8;
/// How far an edge may be from the grid, in dots. Many fonts make their dots overlap a little, or
/// leave gaps between them.
constexpr double edge_tolerance = 0.21;
constexpr double finest_grid = 65;
constexpr double fewest_dots_high = 3;

using Points = std::vector<FT_Vector>;

/// The measurements of one glyph, in ems.
struct Sample {
    std::set<double> distances; ///< From the glyph's left or bottom edge to its other edges.
    double bottom = 0;
    double height = 0;
};

FT_BBox box_around(const Points& points)
{
    FT_BBox box{points[0].x, points[0].y, points[0].x, points[0].y};
    for (const FT_Vector& point : points)
        box = {std::min(box.xMin, point.x), std::min(box.yMin, point.y),
               std::max(box.xMax, point.x), std::max(box.yMax, point.y)};
    return box;
}

std::vector<Points> contours_of(const FT_Outline& outline)
{
    std::vector<Points> contours;
    const FT_Vector* first = outline.points;
    for (const int last : std::span(outline.contours, outline.n_contours)) {
        const FT_Vector* const end = outline.points + last + 1;
        if (end > first)
            contours.emplace_back(std::exchange(first, end), end);
    }
    return contours;
}

/// Returns whether every edge of the outline is a horizontal or vertical straight line.
bool is_stepped(const FT_Outline& outline, FT_Pos slack)
{
    if (!std::ranges::all_of(std::span(outline.tags, outline.n_points),
                             [](auto tag) { return FT_CURVE_TAG(tag) == FT_CURVE_TAG_ON; }))
        return false;
    for (const Points& contour : contours_of(outline)) {
        for (FT_Vector from = contour.back(); const FT_Vector& to : contour) {
            if (std::min(std::abs(to.x - from.x), std::abs(to.y - from.y)) > slack)
                return false;
            from = to;
        }
    }
    return true;
}

/// Some glyphs consist of separate dots or scan lines of one height, which may be round. Returns
/// the corners of those pieces that lie on the grid, or nothing for any other glyph.
Points corners_of_pieces(const FT_Outline& outline, FT_Pos slack)
{
    constexpr std::size_t fewest_pieces = 3;
    std::vector<FT_BBox> boxes;
    for (const Points& contour : contours_of(outline))
        boxes.push_back(box_around(contour));
    if (boxes.size() < fewest_pieces)
        return {};
    const FT_Pos side = boxes.front().yMax - boxes.front().yMin;

    Points corners;
    for (const FT_BBox& box : boxes) {
        if (std::abs(box.yMax - box.yMin - side) > 2 * slack)
            return {};
        corners.push_back({box.xMin, box.yMin});
        corners.push_back({box.xMax - side, box.yMin});
    }
    return corners;
}

/// Measures a glyph. Returns nothing if the glyph cannot be made of dots.
std::optional<Sample> sample_of(const FT_Outline& outline, double em)
{
    const auto slack = static_cast<FT_Pos>(em / 500);
    const Points all(outline.points, outline.points + outline.n_points);
    Points points = corners_of_pieces(outline, slack);
    if (points.empty() && is_stepped(outline, slack))
        points = all;
    if (points.empty())
        return std::nullopt;

    const auto in_ems = [&](FT_Pos length) { return static_cast<double>(length) / em; };
    const FT_BBox box = box_around(points);
    Sample sample{.bottom = in_ems(box.yMin), .height = in_ems(box_around(all).yMax - box.yMin)};
    for (const FT_Vector& point : points)
        sample.distances.insert({in_ems(point.x - box.xMin), in_ems(point.y - box.yMin)});
    return sample;
}

/// Chooses the glyphs to measure: the Latin letters and digits, or the first glyphs of a font that
/// has none of those.
std::vector<FT_UInt> sample_indices(FT_Face face)
{
    std::vector<FT_UInt> indices;
    for (const char character : sample_characters)
        indices.push_back(freetype().FT_Get_Char_Index(face, character));
    if (std::erase(indices, Face::missing) == sample_characters.size()) {
        for (FT_Long index = 1;
             index < std::min<FT_Long>(face->num_glyphs, std::ssize(sample_characters)); ++index)
            indices.push_back(static_cast<FT_UInt>(index));
    }
    return indices;
}

/// Returns how far the samples' edges are from this grid. Returns nothing if more than `strays`
/// samples are off the grid.
std::optional<double> misfit(const std::vector<Sample>& samples, double dots_per_em,
                             std::size_t strays)
{
    double sum = 0;
    for (const Sample& sample : samples) {
        double worst = 0;
        for (const double distance : sample.distances)
            worst = std::max(worst, std::abs(std::remainder(distance * dots_per_em, 1)));
        if (worst > edge_tolerance && strays-- == 0)
            return std::nullopt;
        sum += worst * worst;
    }
    return sum;
}

/// Returns the dots per em of the coarsest grid that fits. Every multiple of that grid fits too.
std::optional<double> fit_grid(const std::vector<Sample>& samples, std::size_t strays)
{
    constexpr double step = 1.0 / 64;
    const double tallest = std::ranges::max(samples, {}, &Sample::height).height;
    std::optional<std::pair<double, double>> best;
    for (int steps = 1; steps * step <= finest_grid; ++steps) {
        const double dots_per_em = steps * step;
        if (dots_per_em < smallest_size - 0.5 ||
            dots_per_em * tallest < fewest_dots_high - edge_tolerance)
            continue;
        const std::optional<double> error = misfit(samples, dots_per_em, strays);
        if (!error && best)
            break;
        if (error && (!best || *error < best->first))
            best = {*error, dots_per_em};
    }
    return best ? std::optional(best->second) : std::nullopt;
}

} // namespace

std::optional<DotGrid> find_dot_grid(FT_Face face)
{
    if (!FT_IS_SCALABLE(face) || face->units_per_EM == 0)
        return std::nullopt;

    const std::vector<FT_UInt> indices = sample_indices(face);
    std::size_t strays = indices.size() / samples_per_stray;
    std::vector<Sample> samples;
    for (const FT_UInt index : indices) {
        if (freetype().FT_Load_Glyph(face, index, FT_LOAD_NO_SCALE) != 0 ||
            face->glyph->outline.n_points == 0)
            continue;
        if (std::optional<Sample> sample = sample_of(face->glyph->outline, face->units_per_EM))
            samples.push_back(std::move(*sample));
        else if (strays-- == 0)
            return std::nullopt;
    }

    const std::optional<double> dots_per_em =
        samples.empty() ? std::nullopt : fit_grid(samples, strays);
    if (!dots_per_em)
        return std::nullopt;
    return DotGrid{*dots_per_em, std::remainder(samples.front().bottom * *dots_per_em, 1)};
}

} // namespace lcdfb::font
