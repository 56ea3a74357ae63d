#include "output.hpp"

#include "base/error.hpp"
#include "base/log.hpp"

#include <algorithm>

namespace lcdfb::fbdev {

Output::Output(client::Client client, client::Panel panel, usb::GudDisplay& display)
    : client_(std::move(client)), panel_(std::move(panel)), display_(display),
      surface_(panel_, client::Format::gray8), fd_(client_.fd())
{
    // A new surface is white, and a new display is black.
    std::fill_n(surface_.row(0), surface_.stride() * surface_.height(), 0);
    // The kernel gives up on a transfer after 3 seconds, so a call to the daemon must end sooner.
    client_.set_timeout(std::chrono::seconds(1));
}

bool Output::is_behind() const
{
    return display_.damage() || display_.is_blanked() != power_off_.has_value();
}

void Output::update()
{
    try {
        if (client_.dispatch()) {
            send_changes();
            if (std::exchange(is_away_, false))
                log::info("panel {} is back", panel_.name());
        } else {
            note_absence(lcdfb_last_error());
        }
    } catch (const client::Error& error) {
        note_absence(error.what());
    }

    if (panel_.width() != display_.width() || panel_.height() != display_.height())
        throw Error("panel {} has changed from {}x{} to {}x{}, and a device cannot change its "
                    "size; lcdfb-fbdev must start again",
                    panel_.name(), display_.width(), display_.height(), panel_.width(),
                    panel_.height());
}

void Output::send_changes()
{
    if (const std::optional<pixel::Rect> area = display_.damage()) {
        for (int y = area->y; y < area->y + area->height; ++y)
            std::ranges::copy(
                display_.pixels().subspan(y * display_.width() + area->x, area->width),
                surface_.row(y) + area->x);
        surface_.commit({area->x, area->y, area->width, area->height});
        display_.clear_damage();
    }

    if (!display_.is_blanked())
        power_off_.reset();
    else if (!power_off_)
        power_off_.emplace(panel_, client::Control::power, 0);
}

void Output::note_absence(const char* reason)
{
    if (!std::exchange(is_away_, true))
        log::warning("keeping the device until panel {} is back: {}", panel_.name(), reason);
}

} // namespace lcdfb::fbdev
