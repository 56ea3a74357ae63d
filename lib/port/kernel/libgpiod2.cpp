#include "kernel/libgpiod.hpp"

#include <array>

namespace lcdfb::port {
namespace libgpiod {
namespace {

using Values = std::array<gpiod_line_value, most_lines>;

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

class Gpiod2Request final : public GpioRequest {
public:
    explicit Gpiod2Request(gpiod_line_request* request)
        : request_(own(request, gpiod_line_request_release)),
          line_count_(gpiod_line_request_get_num_requested_lines(request))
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
        const auto lines = configure(outputs);
        const auto config = own(gpiod_request_config_new(), gpiod_request_config_free);
        gpiod_request_config_set_consumer(config.get(), gpio_consumer);
        return std::make_unique<Gpiod2Request>(
            checked(gpiod_chip_request_lines(chip_.get(), config.get(), lines.get())));
    }

private:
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
