#include "worker/hardware.hpp"

#include "base/error.hpp"
#include "base/log.hpp"
#include "link/link.hpp"
#include "sim/trace.hpp"
#include "simulation/simulated_module.hpp"

#include <utility>

namespace lcdfb::worker {
namespace {

sim::ModuleSpec module_on(port::Board& board, const config::PanelConfig& panel)
{
    return simulated_module(panel, [&](const port::Pin& pin) {
        return board.find_line(panel.wiring.gpiochip, pin, "").offset;
    });
}

sim::ModuleSpec traced_module(port::Board& board, port::TraceFile& trace,
                              const config::PanelConfig& panel)
{
    return simulated_module(panel, [&](const port::Pin& pin) {
        try {
            return trace.line_number(board.find_line(panel.wiring.gpiochip, pin, ""));
        } catch (const Error&) {
            // The line's GPIO chip may appear later, so a pin that is a number is traced as it is.
            if (const auto* offset = std::get_if<unsigned>(&pin))
                return *offset;
            throw;
        }
    });
}

/// Returns the options for a board that runs in real time. Its kernel calls take as long as the
/// planner expects them to take on a Raspberry Pi.
sim::BoardOptions paced_by(Pacer& pacer)
{
    return {.spi_call = link::spi_call_time,
            .i2c_call = link::i2c_call_time,
            .gpio_call = link::gpio_call_time,
            .before_call = [&pacer](Duration time) { pacer.keep_up(time); }};
}

} // namespace

Hardware::Hardware(const Options& options)
    : simulate_(options.simulate), real_time_(options.real_time), inputs_(options.inputs),
      shared_(options.board != nullptr ? *options.board : kernel_)
{
    if (!options.trace_path.empty())
        trace_.emplace(options.trace_path);
}

bool Hardware::conflicts(const config::PanelConfig& first, const config::PanelConfig& second)
{
    return first.name == second.name || first.backlight.is_same_dimmer(second.backlight) ||
           config::connections_of(first, real_board())
               .overlaps(config::connections_of(second, real_board()));
}

keypad::OpenInput Hardware::inputs_of(const config::PanelConfig& panel)
{
    if (simulate_ || inputs_)
        return inputs_;
    // The reader requests all its lines again for as long as one of them fails. `warned` keeps
    // those attempts from repeating the warning.
    return [this, panel, warned = false](const port::Pin& pin) mutable {
        const port::LineAddress line =
            kernel_.find_line(panel.wiring.gpiochip, pin, panel.wiring.device);
        std::unique_ptr<port::GpioInput> input = kernel_.request_input(line);
        if (panel.backlight.is_dimmer()) {
            const auto clash = kernel_.key_on_pwm_pin(panel.backlight.dimmer_settings(), line);
            if (clash && !std::exchange(warned, true))
                log::warning("panel {}: {}", panel.name, *clash);
        }
        return input;
    };
}

BoardHandle::BoardHandle(Hardware& hardware, const config::PanelConfig& panel,
                         Pacer::SleepUntil sleep_until)
    : hardware_(hardware), board_(&hardware.shared_)
{
    if (hardware.simulate_) {
        if (hardware.real_time_)
            pacer_.emplace(std::move(sleep_until));
        board_ = &simulator_.emplace(pacer_ ? paced_by(*pacer_) : sim::BoardOptions{});
        module_ = &simulator_->attach(module_on(*board_, panel));
    }
    board_ = &logger_.emplace(*board_, panel.name);
    if (!hardware.trace_)
        return;
    try {
        board_ = &tracer_.emplace(*board_, *hardware.trace_, panel.name,
                                  sim::describe(traced_module(*board_, *hardware.trace_, panel)));
    } catch (const Error& error) {
        log::warning("panel {} is left out of the trace: {}", panel.name, error.what());
    }
}

void BoardHandle::begin_work()
{
    if (pacer_)
        pacer_->begin(SteadyClock::now(), simulator_->clock().now());
}

void BoardHandle::finish_work()
{
    if (pacer_)
        pacer_->catch_up(simulator_->clock().now());
    if (tracer_)
        hardware_.trace_->flush();
}

} // namespace lcdfb::worker
