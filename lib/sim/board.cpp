#include "sim/board.hpp"

#include "base/names.hpp"
#include "sim/kernel.hpp"
#include "sim/words.hpp"

#include <algorithm>

namespace lcdfb::sim {
namespace {

constexpr std::string_view simulated_chip = "simulated";
/// Above every offset that a real chip has.
constexpr unsigned first_named_line = 1024;

std::optional<unsigned> gpio_number(const std::string& name)
{
    constexpr std::string_view prefix = "gpio";
    if (!lower_case(name).starts_with(prefix))
        return std::nullopt;
    const auto number = to_number<unsigned>(std::string_view(name).substr(prefix.size()));
    return number < first_named_line ? number : std::nullopt;
}

} // namespace

Board::Board(const BoardOptions& options) : kernel_(std::make_unique<Kernel>(options))
{
    if (options.spi_buffer_size == 0 || options.spi_clock_scale <= 0 || options.spi_clock_scale > 1)
        throw Error("a simulated board needs an SPI buffer, and a clock scale from 0 to 1");
}

Board::~Board() = default;

Module& Board::attach(const ModuleSpec& spec)
{
    const auto held = kernel_->lock();
    return kernel_->bench.attach(spec, Powered::just_now);
}

Traffic Board::traffic() const
{
    const auto held = kernel_->lock();
    return kernel_->traffic;
}

std::uint64_t Board::units() const
{
    const auto held = kernel_->lock();
    return kernel_->units;
}

void Board::fail_after(std::uint64_t units)
{
    const auto held = kernel_->lock();
    kernel_->fault_at = kernel_->units + units;
}

void Board::set_present(bool present)
{
    const auto held = kernel_->lock();
    kernel_->present = present;
}

bool Board::level(unsigned line) const
{
    const auto held = kernel_->lock();
    return kernel_->bench.level(line);
}

double Board::dimmer() const
{
    const auto held = kernel_->lock();
    return kernel_->dimmer;
}

port::Clock& Board::clock()
{
    return *kernel_;
}

std::unique_ptr<port::Spi> Board::open_spi(const port::SpiSettings& settings)
{
    const auto held = kernel_->lock();
    kernel_->require_present(settings.device);
    return make_spi(*kernel_, settings);
}

std::unique_ptr<port::I2c> Board::open_i2c(const port::I2cSettings& settings)
{
    const auto held = kernel_->lock();
    kernel_->require_present(settings.device);
    return make_i2c(*kernel_, settings);
}

port::LineAddress Board::find_line(const std::string& /*gpiochip*/, const port::Pin& pin)
{
    const auto* name = std::get_if<std::string>(&pin);
    if (const auto number = name ? gpio_number(*name) : std::get<unsigned>(pin))
        return {std::string(simulated_chip), *number};

    const auto held = kernel_->lock();
    auto& names = kernel_->line_names;
    auto known = std::find(names.begin(), names.end(), lower_case(*name));
    if (known == names.end())
        known = names.insert(known, lower_case(*name));
    return {std::string(simulated_chip),
            first_named_line + static_cast<unsigned>(known - names.begin())};
}

std::unique_ptr<port::Lines> Board::request_lines(const std::string& /*chip*/,
                                                  std::span<const port::Output> outputs)
{
    const auto held = kernel_->lock();
    kernel_->require_present("the GPIO chip");
    return make_lines(*kernel_, outputs);
}

std::unique_ptr<port::Dimmer> Board::open_dimmer(const port::DimmerSettings& /*settings*/)
{
    const auto held = kernel_->lock();
    kernel_->require_present("the backlight");
    return make_dimmer(*kernel_);
}

} // namespace lcdfb::sim
