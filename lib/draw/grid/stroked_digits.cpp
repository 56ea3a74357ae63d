#include "draw/grid/stroked_digits.hpp"

#include "draw/grid/picture.hpp"

#include <cmath>
#include <complex>
#include <numbers>

namespace lcdfb::draw {
namespace {

/// A point. The real part is x, and the imaginary part is y, which runs downward.
using Position = std::complex<double>;

/// The path of a pen through a box that is 1 wide and 2 high.
class Path {
public:
    Path& to(double x, double y)
    {
        points_.emplace_back(x, y);
        return *this;
    }

    /// Adds an arc of a circle that is as wide as the box. Degrees count anticlockwise from three
    /// o'clock.
    Path& arc(double centre_y, int from, int until)
    {
        constexpr int segments = 16;
        for (int i = 0; i <= segments; ++i) {
            const double degrees = from + (until - from) * static_cast<double>(i) / segments;
            points_.push_back(Position(0.5, centre_y) +
                              std::polar(0.5, -degrees * std::numbers::pi / 180));
        }
        return *this;
    }

    const std::vector<Position>& points() const { return points_; }

private:
    std::vector<Position> points_;
};

std::vector<Path> paths_of(int number)
{
    switch (number) {
    case 0:
        return {Path().arc(0.5, 180, 0).arc(1.5, 0, -180).to(0, 0.5)};
    case 1:
        return {Path().to(0.1, 0.35).to(0.5, 0).to(0.5, 2), Path().to(0.1, 2).to(0.9, 2)};
    case 2:
        return {Path().arc(0.5, 175, -35).to(0, 1.8).to(0, 2).to(1, 2)};
    case 3:
        return {Path().arc(0.5, 165, -90).arc(1.5, 90, -165)};
    case 4:
        return {Path().to(0.8, 2).to(0.8, 0).to(0, 1.4).to(1, 1.4)};
    case 5:
        return {Path().to(0.9, 0).to(0.1, 0).to(0.1, 0.9).arc(1.3, 125, 0).arc(1.5, 0, -165)};
    case 6:
        return {Path().arc(0.5, 30, 180).arc(1.5, 180, 360).arc(1.3, 0, 180)};
    case 7:
        return {Path().to(0, 0).to(1, 0).to(0.3, 2)};
    case 8:
        return {Path().arc(0.5, -90, 270).arc(1.5, 90, 450)};
    case 9:
        return {Path().arc(1.5, 210, 360).arc(0.5, 0, 180).arc(0.7, 180, 360)};
    default:
        return {Path().to(0.5, 0.55).to(0.5, 0.6), Path().to(0.5, 1.4).to(0.5, 1.45)};
    }
}

/// Darkens the dots within `radius` of a line.
void stroke(pixel::Image& image, Position from, Position to, double radius)
{
    const Position line = to - from;
    const int top = std::max(static_cast<int>(std::min(from.imag(), to.imag()) - radius) - 1, 0);
    const int bottom = static_cast<int>(std::max(from.imag(), to.imag()) + radius) + 1;
    for (int y = top; y <= std::min(bottom, image.height - 1); ++y) {
        for (int x = 0; x < image.width; ++x) {
            const Position dot = Position(x + 0.5, y + 0.5) - from;
            const double along = std::norm(line) > 1e-9 ? (dot / line).real() : 0;
            const double distance = std::abs(dot - line * std::clamp(along, 0.0, 1.0));
            const double clear = std::clamp(distance - radius + 0.5, 0.0, 1.0);
            image.at(x, y) =
                std::min(image.at(x, y), static_cast<std::uint8_t>(clear * pixel::white));
        }
    }
}

} // namespace

pixel::Image draw_big_number(int number, int digit_width, int height)
{
    // Whole numbers of dots, so that straight strokes have sharp edges.
    const int pen = std::max(digit_width / 6, 2);
    const int ink_width = digit_width - pen;
    const int ink_height = std::min(height - 2, ink_width * 5 / 2);
    const int start = (number == big_colon ? -digit_width / big_digit_columns : 0) + pen / 2;
    const int top = (height - ink_height) / 2;
    const auto place = [&](Position point) {
        return Position(start + pen / 2.0 + point.real() * (ink_width - pen),
                        top + pen / 2.0 + point.imag() * (ink_height - pen) / 2);
    };

    pixel::Image image(number == big_colon ? digit_width / big_digit_columns : digit_width, height);
    for (const Path& path : paths_of(number)) {
        const std::vector<Position>& points = path.points();
        for (std::size_t i = 1; i < points.size(); ++i)
            stroke(image, place(points[i - 1]), place(points[i]), pen / 2.0);
    }
    return image;
}

} // namespace lcdfb::draw
