#include "mirror.hpp"

#include <algorithm>
#include <thread>

namespace lcdfb::commands {
namespace {

std::uint8_t opposite_of(std::uint8_t byte)
{
    return static_cast<std::uint8_t>(~byte);
}

} // namespace

// In both formats, every byte of a black or a white pixel equals that gray.
Mirror::Mirror(Canvas& canvas, int depth, bool inverts)
    : canvas_(canvas), format_(depth == 16 ? pixel::Format::rgb565 : pixel::Format::xrgb8888),
      inverts_(inverts),
      device_(canvas_.info().width, canvas_.info().height, depth,
              inverts ? opposite_of(canvas_.info().paper) : canvas_.info().paper),
      screen_(device_.screen_bytes())
{
    update();
}

Duration Mirror::scan()
{
    using namespace std::chrono_literals;
    // Each pan brings a scan forward, and some programs pan as fast as they can.
    constexpr Duration shortest_interval = 4ms;
    std::this_thread::sleep_until(last_scan_ + shortest_interval);
    last_scan_ = SteadyClock::now();

    const bool worked = trouble_.attempt([&] {
        still_scans_ = update() ? 0 : std::min(still_scans_ + 1, PRELOAD_REFRESH_HZ);
        canvas_.idle(SteadyClock::now());
    });
    if (!worked)
        return PanelTrouble::retry_time;
    return still_scans_ < PRELOAD_REFRESH_HZ ? Duration(1s) / PRELOAD_REFRESH_HZ : 100ms;
}

bool Mirror::take_last()
{
    update();
    return std::ranges::any_of(canvas_.pixels(),
                               [&](std::uint8_t byte) { return byte != canvas_.info().paper; });
}

bool Mirror::update()
{
    if (device_.blanked()) {
        std::ranges::fill(screen_, canvas_.info().paper);
    } else if (!device_.read_screen(screen_)) {
        return true;
    } else if (inverts_) {
        for (std::uint8_t& byte : screen_)
            byte = opposite_of(byte);
    }
    if (std::ranges::equal(screen_, canvas_.pixels()))
        return false;
    canvas_.draw(format_, screen_);
    return true;
}

} // namespace lcdfb::commands
