#pragma once

#include <cmath>

/// These are the shapes of the icons on a graphic panel. Each function tells whether a point is
/// ink. The points lie in a square from -1 to 1, and y runs downward.
namespace lcdfb::draw::shape {

using Shape = bool (*)(double x, double y);

/// It points right, from its base to its tip.
inline bool triangle(double x, double y, double base, double tip, double half_height)
{
    return x >= base && std::abs(y) <= half_height * (tip - x) / (tip - base);
}

inline bool disc(double x, double y, double radius)
{
    return x * x + y * y <= radius * radius;
}

inline bool square(double x, double y, double half_side)
{
    return std::abs(x) <= half_side && std::abs(y) <= half_side;
}

/// Two discs on the upper sides of a square that stands on its corner.
inline bool heart(double x, double y, double inset)
{
    constexpr double lobe = 0.41;
    constexpr double middle = 0.1;
    const double side = std::abs(x);
    const double radius = lobe * std::sqrt(2.0) - inset;
    const double low = y - middle;
    const double reach = radius * std::sqrt(2.0);
    const bool below_lobe = side + low >= 0 && side + low <= reach && side - low <= 2 * lobe;
    return disc(side - lobe, low + lobe, radius) || below_lobe || side + std::abs(low) <= reach;
}

inline bool block(double x, double y)
{
    return square(x, y, 1);
}

inline bool heart_filled(double x, double y)
{
    return heart(x, y, 0);
}

inline bool heart_open(double x, double y)
{
    return heart(x, y, 0) && !heart(x, y, 0.2);
}

inline bool arrow(double x, double y)
{
    return triangle(x, y, 0, 1, 0.9) || (x < 0 && std::abs(y) <= 0.3);
}

inline bool box_off(double x, double y)
{
    return !square(x, y, 0.78);
}

inline bool box_on(double x, double y)
{
    return box_off(x, y) || square(x, y, 0.55);
}

inline bool box_gray(double x, double y)
{
    return box_off(x, y) || square(x, 2.5 * y, 0.55);
}

inline bool selector(double x, double y)
{
    return triangle(x, y, -0.4, 0.5, 0.8);
}

inline bool ellipsis(double x, double y)
{
    return disc(x, y, 0.25) || disc(std::abs(x) - 0.75, y, 0.25);
}

inline bool stop(double x, double y)
{
    return square(x, y, 0.75);
}

inline bool pause(double x, double y)
{
    return stop(x, y) && std::abs(x) >= 0.25;
}

inline bool play(double x, double y)
{
    return triangle(x, y, -0.75, 0.9, 0.9);
}

inline bool forward(double x, double y)
{
    return triangle(x, y, -1, 0.1, 0.8) || triangle(x, y, 0, 1.1, 0.8);
}

inline bool next(double x, double y)
{
    return triangle(x, y, -0.75, 0.5, 0.8) || (stop(x, y) && x >= 0.45);
}

inline bool record(double x, double y)
{
    return disc(x, y, 0.78);
}

template <Shape Right>
bool leftward(double x, double y)
{
    return Right(-x, y);
}

template <Shape Right>
bool upward(double x, double y)
{
    return Right(-y, x);
}

template <Shape Right>
bool downward(double x, double y)
{
    return Right(y, x);
}

} // namespace lcdfb::draw::shape
