// What lcdfb-fbdev takes in from the kernel: USB/IP, with the display's requests inside it.
#include "base/error.hpp"
#include "require.hpp"
#include "usb/usbip.hpp"

namespace {

using namespace lcdfb;

constexpr int width = 12;
constexpr int height = 5;

struct Outcome {
    std::optional<usb::Buffer> replies; ///< Empty if the device gave up.
    usb::Buffer pixels;
    bool is_blanked = false;

    bool operator==(const Outcome&) const = default;
};

/// The damage lies on the display, and nothing outside it has changed.
void check_damage(const usb::GudDisplay& display)
{
    const pixel::Rect damage = display.damage().value_or(pixel::Rect{});
    require(damage.empty() || intersection(damage, {0, 0, width, height}) == damage);
    for (int dot = 0; dot < width * height; ++dot)
        require(display.pixels()[dot] == 0 ||
                !intersection(damage, {dot % width, dot / width, 1, 1}).empty());
}

Outcome receive(Bytes bytes, std::size_t piece)
{
    usb::GudDisplay display(width, height);
    usb::UsbipDevice device(display, "fuzz");
    Outcome outcome{usb::Buffer{}};
    try {
        for (std::size_t at = 0; at < bytes.size(); at += piece) {
            const usb::Buffer more =
                device.receive(bytes.subspan(at, std::min(piece, bytes.size() - at)));
            outcome.replies->insert(outcome.replies->end(), more.begin(), more.end());
        }
    } catch (const Error&) {
        outcome.replies.reset();
    }
    check_damage(display);
    outcome.pixels.assign(display.pixels().begin(), display.pixels().end());
    outcome.is_blanked = display.is_blanked();
    return outcome;
}

} // namespace

/// It makes no difference where the stream is cut.
// NOLINTNEXTLINE(readability-identifier-naming): libFuzzer's name.
extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size)
{
    require(receive({data, size}, size) == receive({data, size}, 1 + size % 53));
    return 0;
}
