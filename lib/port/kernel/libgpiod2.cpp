#include "kernel/libgpiod.hpp"

#include <array>

namespace lcdfb::port {
namespace libgpiod {
namespace {

using Values = std::array<gpiod_line_value, most_lines>;

/// The kernel's usual 16 are too few for a bouncing encoder while the reader is held up.
constexpr std::size_t queued_edges = 256;

gpiod_line_value value_of(bool level)
{
    return level ? GPIOD_LINE_VALUE_ACTIVE : GPIOD_LINE_VALUE_INACTIVE;
}

Owned<gpiod_line_config> configure(std::span<const Output> outputs)
{
    auto config = own(gpiod_line_config_new(), gpiod_line_config_free);
    const auto settings = own(gpiod_line_settings_new(), gpiod_line_settings_free);
    check(gpiod_line_settings_set_direction(settings.get(), GPIOD_LINE_DIRECTION_OUTPUT));
    for (const Output& output : outputs) {
        check(gpiod_line_settings_set_output_value(settings.get(), value_of(output.level)));
        check(gpiod_line_config_add_line_settings(config.get(), &output.offset, 1, settings.get()));
    }
    return config;
}

Owned<gpiod_line_config> configure_input(unsigned offset)
{
    auto config = own(gpiod_line_config_new(), gpiod_line_config_free);
    const auto settings = own(gpiod_line_settings_new(), gpiod_line_settings_free);
    check(gpiod_line_settings_set_direction(settings.get(), GPIOD_LINE_DIRECTION_INPUT));
    check(gpiod_line_settings_set_bias(settings.get(), GPIOD_LINE_BIAS_PULL_UP));
    check(gpiod_line_settings_set_edge_detection(settings.get(), GPIOD_LINE_EDGE_BOTH));
    check(gpiod_line_config_add_line_settings(config.get(), &offset, 1, settings.get()));
    return config;
}

/// A group of outputs, through libgpiod 2.x.
class Gpiod2Request final : public GpioRequest {
public:
    explicit Gpiod2Request(Owned<gpiod_line_request> request)
        : request_(std::move(request)),
          line_count_(gpiod_line_request_get_num_requested_lines(request_.get()))
    {
    }

    void write(LineMask levels) override
    {
        Values values{};
        for (std::size_t i = 0; i < line_count_; ++i)
            values[i] = value_of((levels >> i) & 1);
        check(gpiod_line_request_set_values(request_.get(), values.data()));
    }

    void read_back() override
    {
        Values values{};
        check(gpiod_line_request_get_values(request_.get(), values.data()));
    }

private:
    Owned<gpiod_line_request> request_;
    std::size_t line_count_;
};

/// An input with edge events, through libgpiod 2.x.
class Gpiod2Input final : public GpioInput {
public:
    Gpiod2Input(Owned<gpiod_line_request> request, unsigned offset)
        : request_(std::move(request)), offset_(offset),
          buffer_(own(gpiod_edge_event_buffer_new(1), gpiod_edge_event_buffer_free))
    {
    }

    int fd() const override { return gpiod_line_request_get_fd(request_.get()); }

    Edge read_edge() override
    {
        check(gpiod_line_request_read_edge_events(request_.get(), buffer_.get(), 1));
        gpiod_edge_event* event = checked(gpiod_edge_event_buffer_get_event(buffer_.get(), 0));
        return {gpiod_edge_event_get_event_type(event) == GPIOD_EDGE_EVENT_RISING_EDGE,
                Deadline(Duration(gpiod_edge_event_get_timestamp_ns(event)))};
    }

    bool level() override
    {
        const gpiod_line_value value = gpiod_line_request_get_value(request_.get(), offset_);
        check(value);
        return value == GPIOD_LINE_VALUE_ACTIVE;
    }

private:
    Owned<gpiod_line_request> request_;
    unsigned offset_;
    Owned<gpiod_edge_event_buffer> buffer_;
};

/// A GPIO chip, through libgpiod 2.x.
class Gpiod2Chip final : public GpioChip {
public:
    explicit Gpiod2Chip(const std::string& path)
        : chip_(own(gpiod_chip_open(path.c_str()), gpiod_chip_close)),
          info_(own(gpiod_chip_get_info(chip_.get()), gpiod_chip_info_free))
    {
    }

    std::string label() const override { return text(gpiod_chip_info_get_label(info_.get())); }

    unsigned line_count() const override
    {
        return static_cast<unsigned>(gpiod_chip_info_get_num_lines(info_.get()));
    }

    GpioLineInfo line(unsigned offset) const override
    {
        const auto line = own(gpiod_chip_get_line_info(chip_.get(), offset), gpiod_line_info_free);
        GpioLineInfo info{text(gpiod_line_info_get_name(line.get()))};
        if (gpiod_line_info_is_used(line.get()))
            info.consumer = text(gpiod_line_info_get_consumer(line.get()));
        info.is_output = gpiod_line_info_get_direction(line.get()) == GPIOD_LINE_DIRECTION_OUTPUT;
        return info;
    }

    std::unique_ptr<GpioRequest> request(std::span<const Output> outputs) override
    {
        return std::make_unique<Gpiod2Request>(claim(*configure(outputs), 0));
    }

    std::unique_ptr<GpioInput> request_input(unsigned offset) override
    {
        return std::make_unique<Gpiod2Input>(claim(*configure_input(offset), queued_edges), offset);
    }

private:
    Owned<gpiod_line_request> claim(gpiod_line_config& lines, std::size_t queue_size)
    {
        const auto config = own(gpiod_request_config_new(), gpiod_request_config_free);
        gpiod_request_config_set_consumer(config.get(), gpio_consumer);
        gpiod_request_config_set_event_buffer_size(config.get(), queue_size);
        return own(gpiod_chip_request_lines(chip_.get(), config.get(), &lines),
                   gpiod_line_request_release);
    }

    Owned<gpiod_chip> chip_;
    Owned<gpiod_chip_info> info_;
};

} // namespace
} // namespace libgpiod

std::unique_ptr<GpioChip> open_libgpiod_chip(const std::string& path)
{
    return std::make_unique<libgpiod::Gpiod2Chip>(path);
}

} // namespace lcdfb::port
