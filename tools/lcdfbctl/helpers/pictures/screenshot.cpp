#include "commands.hpp"
#include "common/connect.hpp"
#include "picture_file.hpp"

namespace lcdfb::commands {
namespace {

int screenshot(const Arguments& arguments)
{
    const PictureFile file(arguments.operands.front(), arguments);
    auto [gray, text] = ChosenPanel(arguments).panel.screenshot();
    file.write({std::move(gray), std::move(text)});
    return 0;
}

} // namespace

Command screenshot_command()
{
    return {{"FILE", "NAME.png, NAME.pgm or NAME.txt; - is standard output", 1, 1},
            {PictureFile::format_flag()},
            screenshot};
}

} // namespace lcdfb::commands
