#include "commands.hpp"
#include "common/canvas.hpp"

#include "base/unicode.hpp"
#include "controller/chips.hpp"
#include "text/rom.hpp"

namespace lcdfb::commands {
namespace {

void explain_rom_mark(const proxy::PanelInfo& panel)
{
    const controller::Chip* chip = controller::find_chip(panel.controller);
    const controller::Key* key = chip != nullptr ? chip->find_key("charset") : nullptr;
    if (key == nullptr)
        return;

    print("The sign after \"ROM\" on the glass tells which `charset` the module needs:\n");
    for (std::size_t i = 0; i < key->words.size(); ++i) {
        const auto charset = static_cast<text::Charset>(i);
        const char32_t sign = text::rom_character(charset, text::rom_mark_code);
        print(fmt::format("  {:<12} {}\n", key->words[i],
                          charset == text::Charset::ascii ? "any other" : encode_utf8({&sign, 1})));
    }
}

int pattern(const Arguments& arguments)
{
    Drawing drawing(arguments);
    drawing.canvas().draw_test_card();
    drawing.canvas().wait();
    explain_rom_mark(drawing.panel());
    drawing.finish();
    return 0;
}

} // namespace

Command pattern_command()
{
    return {{}, {Drawing::for_flag(), Drawing::wake_flag(), Canvas::order_flag()}, pattern};
}

} // namespace lcdfb::commands
