#include "commands.hpp"
#include "common/connect.hpp"
#include "expected_glass.hpp"
#include "look.hpp"
#include "picture_file.hpp"

#include "client/failure.hpp"

#include <filesystem>
#include <thread>

namespace lcdfb::commands {
namespace {

/// Longer than the 5 s that a panel may take to be tried again after a failure.
constexpr std::chrono::seconds default_timeout{10};
/// The daemon does not announce every change of the glass, such as a repair, so we keep looking.
constexpr std::chrono::milliseconds time_between_looks{20};

std::optional<PictureFile> output_file(const Arguments& arguments)
{
    const std::optional<std::string> expected = arguments.text("--expect");
    if (arguments.operands.empty()) {
        if (!expected)
            throw UsageError("screenshot needs a FILE to save, or --expect FILE to compare with");
        if (arguments.has("--format"))
            throw UsageError("--format is for a file to save; name one, or leave --format out");
        return std::nullopt;
    }

    const std::string& path = arguments.operands.front();
    // A file that is missing is not the same file, so that error needs no report.
    if (std::error_code missing; expected && std::filesystem::equivalent(path, *expected, missing))
        throw UsageError("saving {} would overwrite the file of --expect; choose another name",
                         path);
    PictureFile file(path, arguments);
    if (file.is_text() && arguments.has("--look"))
        throw UsageError("--look makes a picture, not text; save it as .png or .pgm");
    return file;
}

Screenshot take_screenshot(const proxy::Panel& panel, const Arguments& arguments)
{
    proxy::Screenshot shot = panel.screenshot();
    if (arguments.has("--look"))
        shot.gray = look_of(shot, panel.info(), panel.status());
    return {std::move(shot.gray), std::move(shot.text)};
}

bool is_absence(const proxy::Failure& error)
{
    const int code = proxy::errno_of(error);
    return code == ENOENT || code == ECONNREFUSED || code == ECONNRESET;
}

void expect(const std::string& path, const Arguments& arguments,
            const std::optional<PictureFile>& output)
{
    const Duration timeout = arguments.seconds("--timeout").value_or(default_timeout);
    const ExpectedGlass expected(path);
    if (expected.is_text() && arguments.has("--look"))
        throw UsageError("--look makes a picture, but {} is text; leave --look out",
                         expected.name());

    // Each look has its own connection, so the daemon may start late, or restart meanwhile.
    std::optional<Screenshot> glass;
    std::optional<std::string> failure;
    const auto look = [&] {
        try {
            const ChosenPanel chosen(arguments);
            glass = take_screenshot(chosen.panel, arguments);
            failure = expected.difference(*glass);
            if (failure)
                failure = fmt::format("panel {} does not show {} after {:g} s: {}",
                                      chosen.panel.name(), expected.name(),
                                      std::chrono::duration<double>(timeout).count(), *failure);
        } catch (const proxy::Failure& error) {
            if (!is_absence(error))
                throw;
            failure = error.what();
        }
    };
    const Deadline deadline = SteadyClock::now() + timeout;
    for (look(); failure && !has_come(deadline); look())
        std::this_thread::sleep_for(time_between_looks);

    if (output && glass)
        output->write(*glass);
    if (failure)
        throw Error("{}", *failure);
}

int screenshot(const Arguments& arguments)
{
    const std::optional<PictureFile> output = output_file(arguments);
    if (const std::optional<std::string> path = arguments.text("--expect"))
        expect(*path, arguments, output);
    else if (arguments.has("--timeout"))
        throw UsageError("--timeout is how long --expect waits; give --expect FILE with it");
    else
        output.value().write(take_screenshot(ChosenPanel(arguments).panel, arguments));
    return 0;
}

} // namespace

Command screenshot_command()
{
    return {{"FILE", "NAME.png, NAME.pgm or NAME.txt; - is standard output", 0, 1},
            {PictureFile::format_flag(),
             {"--look", "", "Draw the glass as the eye sees it: enlarged, with contrast and light"},
             {"--expect", "FILE", "Wait until the glass equals this screenshot, or else fail"},
             {"--timeout", "SECONDS", "How long --expect waits; 10 by default, and 0 looks once"}},
            screenshot};
}

} // namespace lcdfb::commands
