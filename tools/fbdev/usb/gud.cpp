// The numbers and layouts are those of the kernel's include/drm/gud.h. Words are little-endian.
#include "usb/gud.hpp"

#include <endian.h>
#include <linux/usb/ch9.h>

#include <algorithm>
#include <utility>

namespace lcdfb::usb {
namespace {

enum GudRequest : std::uint8_t {
    get_status = 0x00,
    get_descriptor = 0x01,
    get_formats = 0x40,
    get_properties = 0x41,
    get_connectors = 0x50,
    get_connector_properties = 0x51,
    set_connector_force_detect = 0x53,
    get_connector_status = 0x54,
    get_connector_modes = 0x55,
    get_connector_edid = 0x56,
    set_buffer = 0x60,
    set_state_check = 0x61,
    set_state_commit = 0x62,
    set_controller_enable = 0x63,
    set_display_enable = 0x64,
};

constexpr std::uint32_t display_magic = 0x1d50614d;
constexpr std::uint8_t format_gray8 = 0x08;
constexpr std::uint8_t connector_panel = 0;
constexpr std::uint8_t connector_connected = 1;
constexpr std::uint32_t mode_preferred = 1U << 10;
/// A mode must have a refresh rate, but this rate has no effect on timing.
constexpr int nominal_hz = 60;

struct [[gnu::packed]] DisplayDescriptor {
    std::uint32_t magic;
    std::uint8_t version;
    std::uint32_t flags;
    std::uint8_t compression;
    std::uint32_t max_buffer_size;
    std::uint32_t min_width, max_width;
    std::uint32_t min_height, max_height;
};

struct [[gnu::packed]] ConnectorDescriptor {
    std::uint8_t type;
    std::uint32_t flags;
};

struct [[gnu::packed]] Timing {
    std::uint16_t visible, sync_start, sync_end, total;
};

struct [[gnu::packed]] Mode {
    std::uint32_t clock_khz;
    Timing horizontal, vertical;
    std::uint32_t flags;
};

/// Properties would follow, but this display has none.
struct [[gnu::packed]] State {
    Mode mode;
    std::uint8_t format;
    std::uint8_t connector;
};

struct [[gnu::packed]] Announcement {
    std::uint32_t x, y, width, height;
    std::uint32_t length;
    std::uint8_t compression;
    std::uint32_t compressed_length;
};

DisplayDescriptor display_descriptor(int width, int height)
{
    return {.magic = htole32(display_magic),
            .version = 1,
            .min_width = htole32(width),
            .max_width = htole32(width),
            .min_height = htole32(height),
            .max_height = htole32(height)};
}

Mode only_mode(int width, int height)
{
    const auto timing = [](int dots) {
        const std::uint16_t word = htole16(static_cast<std::uint16_t>(dots));
        return Timing{word, word, word, word};
    };
    return {.clock_khz = htole32((width * height * nominal_hz + 999) / 1000),
            .horizontal = timing(width),
            .vertical = timing(height),
            .flags = htole32(mode_preferred)};
}

/// Whether a run of at least one dot lies within `limit` dots. The check cannot overflow.
bool lies_within(std::uint32_t start, std::uint32_t length, std::uint32_t limit)
{
    return start < limit && length > 0 && length <= limit - start;
}

} // namespace

GudDisplay::GudDisplay(int width, int height)
    : width_(width), height_(height), pixels_(static_cast<std::size_t>(width) * height)
{
}

Answer GudDisplay::control(const ControlRequest& request)
{
    if ((request.type & USB_DIR_IN) == 0) {
        status_ = set(request.request, request.data);
        return status_ == Status::ok ? Answer(Buffer{}) : std::nullopt;
    }
    Answer answer = get(request.request);
    status_ = answer ? Status::ok : Status::not_supported;
    return answer;
}

Answer GudDisplay::receive_pixels(Bytes bytes)
{
    const std::optional<pixel::Rect> area = std::exchange(announced_, std::nullopt);
    if (!area)
        return std::nullopt;
    const std::size_t missing = area->width * area->height - received_.size();
    if (bytes.size() > missing)
        return std::nullopt;

    received_.insert(received_.end(), bytes.begin(), bytes.end());
    if (bytes.size() == missing)
        draw(*area, received_);
    else
        announced_ = area;
    return Buffer{};
}

Answer GudDisplay::get(std::uint8_t request) const
{
    switch (request) {
    case get_status:
        return bytes_of(status_);
    case get_descriptor:
        return bytes_of(display_descriptor(width_, height_));
    case get_formats:
        return bytes_of(format_gray8);
    case get_connectors:
        // With no flags, the kernel never polls the connector.
        return bytes_of(ConnectorDescriptor{.type = connector_panel});
    case get_connector_status:
        return bytes_of(connector_connected);
    case get_connector_modes:
        return bytes_of(only_mode(width_, height_));
    case get_properties:
    case get_connector_properties:
    case get_connector_edid:
        return Buffer{};
    default:
        return std::nullopt;
    }
}

GudDisplay::Status GudDisplay::set(std::uint8_t request, Bytes data)
{
    switch (request) {
    case set_buffer:
        return announce_pixels(data);
    case set_state_check:
        return check_state(data);
    case set_connector_force_detect:
    case set_state_commit:
        return data.empty() ? Status::ok : Status::protocol_error;
    case set_controller_enable:
    case set_display_enable:
        if (data.size() != 1)
            return Status::protocol_error;
        if (request == set_display_enable)
            is_blanked_ = data.front() == 0;
        return Status::ok;
    default:
        return Status::not_supported;
    }
}

GudDisplay::Status GudDisplay::check_state(Bytes data) const
{
    const std::optional<State> state = unpack<State>(data);
    if (!state)
        return Status::protocol_error;
    const bool is_ours = le16toh(state->mode.horizontal.visible) == width_ &&
                         le16toh(state->mode.vertical.visible) == height_ &&
                         state->format == format_gray8 && state->connector == 0;
    return is_ours ? Status::ok : Status::invalid_parameter;
}

GudDisplay::Status GudDisplay::announce_pixels(Bytes data)
{
    announced_.reset();
    received_.clear();
    const std::optional<Announcement> sent = unpack<Announcement>(data);
    if (!sent)
        return Status::protocol_error;

    const std::uint32_t x = le32toh(sent->x);
    const std::uint32_t y = le32toh(sent->y);
    const std::uint32_t width = le32toh(sent->width);
    const std::uint32_t height = le32toh(sent->height);
    if (!lies_within(x, width, width_) || !lies_within(y, height, height_) ||
        le32toh(sent->length) != width * height || sent->compression != 0)
        return Status::invalid_parameter;

    announced_ = {static_cast<int>(x), static_cast<int>(y), static_cast<int>(width),
                  static_cast<int>(height)};
    return Status::ok;
}

void GudDisplay::draw(const pixel::Rect& area, Bytes gray)
{
    for (int row = 0; row < area.height; ++row)
        std::ranges::copy(gray.subspan(row * area.width, area.width),
                          &pixels_[(area.y + row) * width_ + area.x]);
    damage_ = bounding_box(damage_.value_or(area), area);
}

} // namespace lcdfb::usb
