#include "sim/board.hpp"

#include "base/names.hpp"
#include "port/line_names.hpp"
#include "port/pi_header.hpp"
#include "sim/catalogue.hpp"
#include "sim/kernel.hpp"

#include <functional>

namespace lcdfb::sim {
namespace {

constexpr std::string_view simulated_chip = "simulated";
/// Lines that have only a name are numbered from here, above every offset of a real GPIO chip.
constexpr unsigned first_named_line = 1024;

std::optional<unsigned> gpio_number(const std::string& name)
{
    const std::optional<unsigned> number = port::header_offset(name);
    return number < first_named_line ? number : std::nullopt;
}

/// Returns a line number for a name. The number comes from the name's hash, so the boards of
/// several panels use the same number in the trace that they share.
unsigned number_for(const std::string& name, std::map<unsigned, std::string>& known)
{
    for (std::size_t slot = std::hash<std::string>{}(name);; ++slot) {
        const auto number =
            static_cast<unsigned>(first_named_line + slot % (line_limit - first_named_line));
        if (known.try_emplace(number, name).first->second == name)
            return number;
    }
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

void Board::lose_after(std::uint64_t bytes)
{
    const auto held = kernel_->lock();
    kernel_->bytes_before_loss = bytes;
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

port::LineAddress Board::find_line(const std::string& gpiochip, const port::Pin& pin,
                                   const std::string& device)
{
    if (const std::optional<unsigned> gpio = port::presumed_header_gpio(gpiochip, pin))
        port::pi_header::refuse_bus_line(
            *gpio, port::pi_header::bus_lines(device.substr(device.rfind('/') + 1)), device);

    const std::string chip = port::locate(gpiochip, pin).gpiochip;
    const auto* name = std::get_if<std::string>(&pin);
    const auto number = name ? gpio_number(*name) : std::get<unsigned>(pin);
    if (number && chip == gpiochip)
        return {std::string(simulated_chip), *number};

    const auto held = kernel_->lock();
    return {chip == gpiochip ? std::string(simulated_chip) : "simulated " + lower_case(chip),
            number_for(lower_case(*name), kernel_->line_names)};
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
