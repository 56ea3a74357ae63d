#include "commands.hpp"
#include "keys.hpp"
#include "program.hpp"
#include "text/style.hpp"
#include "view.hpp"

#include "base/log.hpp"
#include "client/failure.hpp"

#include <unistd.h>

namespace lcdfb::commands {
namespace {

/// A shell ignores SIGTERM, so a program that has been told to stop loses its terminal after this.
constexpr std::chrono::seconds time_to_stop{3};

/// Empty at the end of the input. A read error counts as the end, so the program goes on without
/// keys if our terminal has gone, or under nohup.
std::string read_keys()
{
    try {
        return terminal::read_standard_input();
    } catch (const Error&) {
        return {};
    }
}

/// Null if the daemon refuses, as versions before 1.5 do. The terminal then works without the
/// panel's keys.
proxy::KeyListener* listen_to(proxy::Panel& panel)
{
    proxy::KeyListener* keys = nullptr;
    try {
        panel.client().reconnector().retry([&] { keys = &panel.keys(); });
    } catch (const protocol::Refusal& refusal) {
        log::warning("the program will not get the keys of panel {}: {}", panel.name(),
                     refusal.what());
    }
    return keys;
}

/// Carries output, keys and signals between a program, the panel and our own standard input.
class TerminalSession {
public:
    TerminalSession(const std::vector<std::string>& command, TerminalView& view)
        : view_(view), panel_keys_(listen_to(view.panel())),
          program_(command, view.grid().columns, view.grid().rows), keys_(view.emulator()),
          takes_keys_(raw_mode_.is_on() || ::isatty(STDIN_FILENO) == 0)
    {
    }

    /// Returns once the program has ended.
    Ending run()
    {
        std::optional<Ending> ending;
        while (!ending)
            ending = step();
        take_last_output();
        return *ending;
    }

    bool was_told_to_stop() { return program_.child().is_stopping(); }

private:
    std::optional<Ending> step()
    {
        const int signals = program_.child().fd();
        // More keys are read only once the program has taken the last ones.
        const int input = program_.has_unsent() ? program_.room_fd()
                          : takes_keys_         ? STDIN_FILENO
                                                : -1;
        const int pressed = panel_keys_ != nullptr ? panel_keys_->fd() : -1;
        const std::optional<int> ready = view_.idle(
            earlier(keys_.due(), hang_up_at_), {signals, pressed, input, program_.output_fd()});

        if (ready == signals)
            return take_signal();
        if (ready == STDIN_FILENO)
            take_keys();
        else if (has_come(keys_.due()))
            program_.send(keys_.flush());
        else if (ready == program_.room_fd())
            program_.send({});
        take_output();
        // The output comes first, because the program may have changed the codes of the arrow keys
        // in it.
        if (ready == pressed)
            take_panel_key();
        if (has_come(hang_up_at_)) {
            program_.hang_up();
            hang_up_at_.reset();
        }
        return std::nullopt;
    }

    std::optional<Ending> take_signal()
    {
        const std::optional<Ending> ending = program_.child().wait_for(Duration::zero());
        if (was_told_to_stop() && !hang_up_at_)
            hang_up_at_ = SteadyClock::now() + time_to_stop;
        return ending;
    }

    void take_keys()
    {
        const std::string typed = read_keys();
        if (!typed.empty()) {
            program_.send(keys_.feed(typed, SteadyClock::now()));
            return;
        }
        takes_keys_ = false;
        program_.send(keys_.flush());
        program_.end_input();
    }

    void take_panel_key()
    {
        if (const std::optional<std::string> key = panel_keys_->next())
            program_.interject(keys_.from_panel(*key));
    }

    /// False if there was none.
    bool take_output()
    {
        const std::string output = program_.read();
        if (!output.empty())
            program_.interject(view_.feed(output));
        return !output.empty();
    }

    void take_last_output()
    {
        // This reads all that the kernel can hold, but a program in the background cannot keep us
        // here.
        constexpr int most_reads = 256;
        for (int i = 0; i < most_reads && take_output(); ++i) {
        }
    }

    TerminalView& view_;
    /// This is declared before the program, so that no key is missed once the program has started.
    proxy::KeyListener* panel_keys_;
    TerminalProgram program_;
    /// This is declared after the program, whose Child blocks the signals that would leave our
    /// terminal in raw mode.
    const terminal::RawMode raw_mode_{terminal::RawMode::Keys::all};
    KeyTranslator keys_;
    bool takes_keys_;
    std::optional<Deadline> hang_up_at_;
};

int show_program(const std::vector<std::string>& command, TerminalView& view)
{
    std::optional<TerminalSession> session(std::in_place, command, view);
    const Ending ending = session->run();
    const bool was_told_to_stop = session->was_told_to_stop();
    session.reset();

    // Whoever sent the signal must not have to wait for a daemon that hangs or is away.
    if (was_told_to_stop) {
        view.hide_cursor();
        return ending.repeat();
    }
    try {
        if (ending.signal != 0 || view.emulator().screen().is_blank())
            view.remove();
        else
            view.keep();
    } catch (const Error& error) {
        if (ending.succeeded())
            throw;
        log::error("{}", error.what());
    }
    return ending.repeat();
}

int show_input(TerminalView& view)
{
    const terminal::CaughtSignals signals;
    for (;;) {
        const std::optional<int> ready = view.idle(std::nullopt, {signals.fd(), STDIN_FILENO});
        if (ready == signals.fd()) {
            if (const int number = signals.take(); number != SIGWINCH && asks_to_stop(number)) {
                view.hide_cursor();
                return Ending{.signal = number}.repeat();
            }
        } else if (ready == STDIN_FILENO) {
            const std::string bytes = terminal::read_standard_input();
            if (bytes.empty())
                break;
            view.feed(bytes);
        }
    }
    view.keep();
    return 0;
}

int show_terminal(const Arguments& arguments)
{
    TerminalView view(arguments);
    return arguments.operands.empty() ? show_input(view) : show_program(arguments.operands, view);
}

} // namespace

Command term_command()
{
    return {{"PROGRAM", "After --, the program and its arguments; without one, standard input", 0,
             Operands::any},
            {font_flag(),
             {"--size", "DOTS", "The font's size; by default 6 to 10, as the panel has room"},
             area_flag(),
             Canvas::order_flag()},
            show_terminal};
}

} // namespace lcdfb::commands
