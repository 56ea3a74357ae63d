#include "worker/pixel_shift.hpp"

#include <array>

namespace lcdfb::worker {
namespace {

struct Offset {
    int x;
    int y;
};

/// A closed path through a square of 3 by 3 dots, in steps of one dot. Such a path must visit one
/// place twice.
constexpr std::array<Offset, 10> round_of_square{
    {{0, 0}, {1, 0}, {1, 1}, {0, 1}, {-1, 1}, {-1, 0}, {-1, -1}, {0, -1}, {1, -1}, {1, 0}}};

} // namespace

bool PixelShift::advance(Time now)
{
    const bool steps = now >= due_;
    if (steps)
        step_ = (step_ + 1) % round_of_square.size();
    if (period_ > Duration{} && (steps || due_ == Time::max()))
        due_ = now + period_;
    return steps;
}

const display::Frame& PixelShift::apply(const display::Frame& frame)
{
    if (step_ == 0)
        return frame;
    const Offset offset = round_of_square.at(step_);
    moved_ = frame;
    pixel::fill(moved_.gray, moved_.gray.bounds(), paper_);
    pixel::paste(moved_.gray, moved_.gray.bounds(), frame.gray, offset.x, offset.y);
    return moved_;
}

} // namespace lcdfb::worker
