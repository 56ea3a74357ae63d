#include "kernel/libgpiod.hpp"

#include <array>

namespace lcdfb::port {
namespace libgpiod {
namespace {

using Values = std::array<int, most_lines>;

/// A group of outputs, through libgpiod 1.6.
class Gpiod1Request final : public GpioRequest {
public:
    Gpiod1Request(std::shared_ptr<gpiod_chip> chip, std::span<const Output> outputs)
        : chip_(std::move(chip))
    {
        Values values{};
        for (const Output& output : outputs) {
            values.at(lines_.num_lines) = output.level;
            gpiod_line_bulk_add(&lines_, checked(gpiod_chip_get_line(chip_.get(), output.offset)));
        }
        check(gpiod_line_request_bulk_output(&lines_, gpio_consumer, values.data()));
    }

    ~Gpiod1Request() override { gpiod_line_release_bulk(&lines_); }

    void write(LineMask levels) override
    {
        Values values{};
        for (unsigned i = 0; i < lines_.num_lines; ++i)
            values[i] = (levels >> i) & 1;
        check(gpiod_line_set_value_bulk(&lines_, values.data()));
    }

    void read_back() override
    {
        Values values{};
        check(gpiod_line_get_value_bulk(&lines_, values.data()));
    }

private:
    std::shared_ptr<gpiod_chip> chip_; ///< Owns the lines.
    gpiod_line_bulk lines_{};
};

/// An input with edge events, through libgpiod 1.6.
class Gpiod1Input final : public GpioInput {
public:
    Gpiod1Input(std::shared_ptr<gpiod_chip> chip, unsigned offset)
        : chip_(std::move(chip)), line_(checked(gpiod_chip_get_line(chip_.get(), offset)))
    {
        check(gpiod_line_request_both_edges_events_flags(line_, gpio_consumer,
                                                         GPIOD_LINE_REQUEST_FLAG_BIAS_PULL_UP));
    }

    ~Gpiod1Input() override { gpiod_line_release(line_); }

    int fd() const override { return gpiod_line_event_get_fd(line_); }

    Edge read_edge() override
    {
        gpiod_line_event event{};
        check(gpiod_line_event_read(line_, &event));
        return {event.event_type == GPIOD_LINE_EVENT_RISING_EDGE,
                Deadline(std::chrono::seconds(event.ts.tv_sec) + Duration(event.ts.tv_nsec))};
    }

    bool level() override
    {
        const int value = gpiod_line_get_value(line_);
        check(value);
        return value != 0;
    }

private:
    std::shared_ptr<gpiod_chip> chip_; ///< Owns the line.
    gpiod_line* line_;
};

/// A GPIO chip, through libgpiod 1.6.
class Gpiod1Chip final : public GpioChip {
public:
    explicit Gpiod1Chip(const std::string& path)
        : chip_(own(gpiod_chip_open(path.c_str()), gpiod_chip_close))
    {
    }

    std::string label() const override { return text(gpiod_chip_label(chip_.get())); }
    unsigned line_count() const override { return gpiod_chip_num_lines(chip_.get()); }

    GpioLineInfo line(unsigned offset) const override
    {
        gpiod_line* line = checked(gpiod_chip_get_line(chip_.get(), offset));
        GpioLineInfo info{text(gpiod_line_name(line))};
        if (gpiod_line_is_used(line))
            info.consumer = text(gpiod_line_consumer(line));
        info.is_output = gpiod_line_direction(line) == GPIOD_LINE_DIRECTION_OUTPUT;
        return info;
    }

    std::unique_ptr<GpioRequest> request(std::span<const Output> outputs) override
    {
        return std::make_unique<Gpiod1Request>(chip_, outputs);
    }

    std::unique_ptr<GpioInput> request_input(unsigned offset) override
    {
        return std::make_unique<Gpiod1Input>(chip_, offset);
    }

private:
    std::shared_ptr<gpiod_chip> chip_;
};

} // namespace
} // namespace libgpiod

std::unique_ptr<GpioChip> open_libgpiod_chip(const std::string& path)
{
    return std::make_unique<libgpiod::Gpiod1Chip>(path);
}

} // namespace lcdfb::port
