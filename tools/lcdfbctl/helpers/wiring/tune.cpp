#include "commands.hpp"
#include "common/canvas.hpp"
#include "terminal/key_decoder.hpp"
#include "terminal/terminal.hpp"

#include "base/unicode.hpp"
#include "client/failure.hpp"
#include "config/modules.hpp"
#include "controller/chips.hpp"

#include <array>
#include <csignal>
#include <utility>

namespace lcdfb::commands {
namespace {

/// A control, and the keys that step it down and up.
struct Knob {
    std::string_view name;
    std::string_view down;
    std::string_view up;
    int step = 1;
    bool percent = false;
    bool sparse = false; ///< Some chips take only every other value.
};

constexpr std::array knobs{
    Knob{"contrast", "left", "right", 2, true},
    Knob{"backlight", "down", "up", 5, true},
    Knob{"regulator_ratio", "r", "R"},
    Knob{"bias", "b", "B", 1, false, true},
};

bool has_highest_ratio(const controller::Chip& chip, const proxy::Status& status)
{
    const controller::Key* const key = chip.find_key(chip.voltage_key);
    return key != nullptr && key->limits && status.control(key->name) == key->limits->high;
}

/// Whether a step up of the chip's coarse setting gained less than it should have. To stay within
/// `max_voltage` the daemon lowers the fine setting, and refuses the step once that is used up.
bool was_held_down(const controller::Chip& chip, const proxy::Status& from, const proxy::Status& to)
{
    constexpr double rounding = 0.02;
    const std::optional<int> before = from.control(chip.voltage_key);
    if (!before || !from.voltage || !to.voltage || has_highest_ratio(chip, from))
        return false;
    const auto scale = [&](int setting) {
        return chip.voltage({.chip = &chip, .numbers = {{chip.voltage_key, setting}}}, 0);
    };
    return *to.voltage < *from.voltage * scale(*before + 1) / scale(*before) - rounding;
}

/// Reads the user's keys one at a time. It has no timeout for a lone Escape, which tune does not
/// use.
class KeyReader {
public:
    explicit KeyReader(const terminal::Keyboard& keyboard) : keyboard_(keyboard) {}

    /// A signal or a closed terminal reads as Ctrl-C, which undoes the changes. The end of piped
    /// input reads as Ctrl-D, which keeps them.
    std::string next()
    {
        while (pending_.empty()) {
            if (wait_for_input({keyboard_.signal_fd(), STDIN_FILENO}) == STDIN_FILENO) {
                const std::string bytes = terminal::read_standard_input();
                if (bytes.empty())
                    return {keyboard_.is_terminal() ? terminal::Keyboard::ctrl_c
                                                    : terminal::Keyboard::ctrl_d};
                pending_ = decoder_.feed(bytes, SteadyClock::now());
            } else if (keyboard_.take_signal() != SIGWINCH) {
                return {terminal::Keyboard::ctrl_c};
            }
        }
        std::string key = std::move(pending_.front());
        pending_.erase(pending_.begin());
        return key;
    }

private:
    const terminal::Keyboard& keyboard_;
    terminal::KeyDecoder decoder_;
    std::vector<std::string> pending_;
};

/// Carries out `lcdfbctl tune`. It changes a panel's controls as keys are typed, and can undo the
/// changes.
class Tuner {
public:
    explicit Tuner(proxy::Panel& panel) : panel_(panel), status_(panel.status()), before_(status_)
    {
        if (!before_.control("contrast") && !before_.control("backlight"))
            throw Error(
                "panel {} has no contrast or backlight that software can set; on an LCD, run "
                "`lcdfbctl pattern` and turn the potentiometer on its V0 pin",
                panel.name());
    }

    /// Returns whether the result is to be kept.
    bool run()
    {
        const terminal::Keyboard keyboard;
        KeyReader keys(keyboard);
        std::optional<terminal::FullScreen> screen;
        if (terminal::has_terminal())
            screen.emplace();
        std::vector<std::string> told;
        for (;;) {
            if (screen)
                screen->show(display());
            const std::string key = keys.next();
            if (key == "enter" || terminal::Keyboard::quits(key))
                return key.front() != terminal::Keyboard::ctrl_c;
            for (const Knob& knob : knobs) {
                if ((key == knob.down || key == knob.up) && status_.control(knob.name))
                    turn(knob, key == knob.up ? knob.step : -knob.step);
            }
            if (!screen && remarks_ != std::exchange(told, remarks_)) {
                for (const std::string& remark : remarks_)
                    print(fmt::format("# {}\n", remark));
            }
        }
    }

    void undo()
    {
        panel_.client().reconnector().retry([&] {
            const proxy::Status now = panel_.status();
            proxy::Controls changed;
            for (const Knob& knob : knobs) {
                const std::optional<int> value = before_.control(knob.name);
                if (value && value != now.control(knob.name))
                    changed.emplace(knob.name, *value);
            }
            panel_.set_controls(changed);
        });
    }

    std::string configuration() const
    {
        std::string lines =
            fmt::format("# lcdfbd remembers these. In its configuration they go under [panel.{}]\n",
                        printable(panel_.name()));
        for (const Knob& knob : knobs) {
            const std::optional<int> value = status_.control(knob.name);
            if (value && knob.name == "backlight")
                lines += fmt::format("# The backlight is at {}%; it has no key.\n", *value);
            else if (value)
                lines += fmt::format("{} = {}\n", knob.name, *value);
        }
        return lines;
    }

private:
    void turn(const Knob& knob, int step)
    {
        const int now = status_.control(knob.name).value_or(0);
        if (!try_step(knob, step) && knob.sparse)
            try_step(knob, 2 * step);
        const proxy::Status earlier = std::exchange(status_, panel_.status());

        const controller::Chip* const chip = controller::find_chip(panel_.info().controller);
        if (step < 0 || !chip || !status_.voltage)
            return;
        const bool at_top = knob.name == "contrast" && now == 100;
        if (at_top && has_highest_ratio(*chip, status_))
            explain_limit(fmt::format("Contrast is at its top, and so is {}.", chip->voltage_key));
        else if (at_top)
            explain_limit(
                fmt::format("Contrast is at its top; a higher {} helps only while V0 is below "
                            "max_voltage.",
                            chip->voltage_key.empty() ? "contrast_range" : chip->voltage_key));
        else if (knob.name == chip->voltage_key && was_held_down(*chip, earlier, status_))
            explain_limit("V0 is held down by max_voltage, so a higher ratio gains no more.");
    }

    void explain_limit(std::string limit)
    {
        remarks_ = {std::move(limit),
                    "If the glass is rated higher, raise max_voltage in the configuration."};
        if (const auto advice =
                config::advise_higher_voltage(panel_.info().module, status_.voltage.value_or(0)))
            remarks_.push_back(fmt::format("Or, {}.", *advice));
    }

    /// False if the daemon refuses the value, as it does with any that could harm the glass.
    bool try_step(const Knob& knob, int step)
    {
        try {
            remarks_.clear();
            panel_.step_control(std::string(knob.name), step);
            panel_.wait();
            return true;
        } catch (const Error& error) {
            remarks_ = {printable(error.what())};
            return proxy::errno_of(error) != EINVAL;
        }
    }

    std::vector<std::string> display() const
    {
        std::vector<std::string> lines{
            fmt::format("Tuning {}: {}.", printable(panel_.name()),
                        panel_.info().paper == pixel::black
                            ? "contrast is the brightness of the lit dots"
                            : "make dark dots dark while clear glass stays clear"),
            ""};
        for (const Knob& knob : knobs) {
            if (const std::optional<int> value = status_.control(knob.name))
                lines.push_back(fmt::format("  {:16}{:4}{:4}{}, {}", knob.name, *value,
                                            knob.percent ? "%" : "", knob.down, knob.up));
        }
        if (status_.voltage)
            lines.push_back(fmt::format("  {:16}{:4.1f} V", "V0", *status_.voltage));
        lines.insert(lines.end(), {"", "Enter or q keeps the result; Ctrl-C undoes it.", ""});
        lines.insert(lines.end(), remarks_.begin(), remarks_.end());
        return lines;
    }

    proxy::Panel& panel_;
    proxy::Status status_;
    proxy::Status before_;
    std::vector<std::string> remarks_; ///< About the last key.
};

int tune(const Arguments& arguments)
{
    const ChosenPanel chosen(arguments);
    Tuner tuner(chosen.panel);
    Canvas canvas(chosen.panel, Layer::overlay);
    canvas.draw_test_card();
    // Only the power is held, since the backlight is among the things to tune.
    chosen.panel.hold("power", 1);
    canvas.wait();

    bool keep = false;
    try {
        keep = tuner.run();
    } catch (const Error&) {
        // A terminal that was closed fails reads and writes.
        tuner.undo();
        throw;
    }
    if (!keep)
        tuner.undo();
    chosen.panel.release("power");
    canvas.remove();
    print(keep ? tuner.configuration() : "The settings are as they were.\n");
    return 0;
}

} // namespace

Command tune_command()
{
    return {{}, {}, tune};
}

} // namespace lcdfb::commands
