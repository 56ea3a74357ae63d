#include "commands.hpp"
#include "text/stream.hpp"
#include "text/typesetter.hpp"

#include "base/log.hpp"
#include "base/unicode.hpp"
#include "text/unicode.hpp"

#include <unistd.h>

#include <cmath>

namespace lcdfb::commands {
namespace {

std::optional<int> row_of(const Arguments& arguments)
{
    constexpr int most_rows = 1000;
    const std::optional<double> row = arguments.number("--row", 1, most_rows);
    if (row && std::trunc(*row) != *row)
        throw UsageError("--row cannot be {}; give a whole number, from 1 for the top row", *row);
    return row ? std::optional(static_cast<int>(*row)) : std::nullopt;
}

TextStyle style_of(const Arguments& arguments)
{
    TextStyle style{
        .font = arguments.text("--font"),
        .size = static_cast<int>(arguments.number("--size", font::smallest_size, font::largest_size)
                                     .value_or(font::default_size)),
        .align = static_cast<draw::Align>(
            arguments.choice("--align", {"left", "center", "right"}).value_or(0)),
        .vertical_align = static_cast<draw::Align>(
            arguments.choice("--valign", {"top", "middle", "bottom"}).value_or(0)),
        .row = row_of(arguments)};
    if (arguments.has("--marquee"))
        style.overflow = draw::Overflow::leave;
    else if (arguments.has("--no-wrap") || style.row)
        style.overflow = draw::Overflow::cut;
    return style;
}

text::Lines lines_of(const std::vector<std::string>& operands)
{
    text::Parser parser(std::numeric_limits<std::size_t>::max());
    for (const std::string& operand : operands)
        parser.feed(operand.ends_with('\n') ? operand : operand + '\n');
    parser.finish();
    return parser.lines();
}

std::string_view font_advice(char32_t character)
{
    constexpr char32_t end_of_unifont = 0x20000;
    if (character >= end_of_unifont || !text::is_assigned(character))
        return "give a --font that has it";
    // Kana, the usual Chinese characters, and Hangul. This font is legible at smaller sizes.
    for (const auto& [first, last] :
         {std::pair{U'ぁ', U'ゔ'}, {U'ァ', U'ヶ'}, {U'一', U'龥'}, {U'가', U'힣'}}) {
        if (character >= first && character <= last)
            return "install fonts-wqy-microhei";
    }
    return "install fonts-unifont";
}

class TextWriter {
public:
    explicit TextWriter(const Arguments& arguments)
        : style_(style_of(arguments)), hold_(arguments.seconds("--for")), chosen_(arguments),
          area_(parse_area(arguments, chosen_.panel.info())),
          canvas_(chosen_.panel, layer(), arguments), typesetter_(canvas_, area_, style_)
    {
    }

    void draw(const text::Lines& lines, draw::Keep keep)
    {
        typesetter_.draw(lines, keep);
        if (slides() && hold_ && !end_)
            end_ = SteadyClock::now() + *hold_;
        warn_once();
    }

    void follow_input()
    {
        TextStream stream(typesetter_.rows());
        while (!stream.has_ended() && !has_come(end_)) {
            if (idle(stream.due(), STDIN_FILENO))
                stream.feed(terminal::read_standard_input(), SteadyClock::now());
            if (has_come(stream.due()))
                draw(stream.take(SteadyClock::now()), draw::Keep::last);
        }
    }

    /// Waits for the glass, and holds a drawing that is not in the bottom layer.
    void finish()
    {
        canvas_.wait();
        if (layer() == Layer::background)
            return;
        if (hold_ && !end_)
            end_ = SteadyClock::now() + *hold_;
        while (!has_come(end_))
            idle(std::nullopt, std::nullopt);
        canvas_.remove();
    }

private:
    bool slides() const { return style_.overflow == draw::Overflow::leave; }

    Layer layer() const
    {
        if (hold_)
            return Layer::overlay;
        return slides() ? Layer::ordinary : Layer::background;
    }

    /// Like Canvas::idle(), but it may return early, having moved the marquee.
    bool idle(std::optional<Deadline> deadline, std::optional<int> input)
    {
        const bool readable =
            canvas_.idle(earlier(deadline, earlier(end_, typesetter_.next_slide())), input);
        if (has_come(typesetter_.next_slide()))
            typesetter_.slide();
        return readable;
    }

    void warn_once()
    {
        if (const auto missing = typesetter_.missing_character(); missing && !said_missing_) {
            log::warning("no installed font has '{}' (U+{:04X}) in a size that fits; {}",
                         encode_utf8({&*missing, 1}), static_cast<unsigned>(*missing),
                         font_advice(*missing));
            said_missing_ = true;
        }
        if (!hold_ && !said_hidden_ && canvas_.hidden()) {
            log::warning("the text is hidden under another program's surface; stop that program, "
                         "or use --for to show the text on top");
            said_hidden_ = true;
        }
    }

    const TextStyle style_;
    const std::optional<Duration> hold_;
    ChosenPanel chosen_;
    const Area area_;
    Canvas canvas_;
    Typesetter typesetter_;
    std::optional<Deadline> end_;
    bool said_missing_ = false;
    bool said_hidden_ = false;
};

int write_text(const Arguments& arguments)
{
    TextWriter writer(arguments);
    if (arguments.operands.empty())
        writer.follow_input();
    else
        writer.draw(lines_of(arguments.operands), draw::Keep::first);
    writer.finish();
    return 0;
}

} // namespace

Command text_command()
{
    return {{"LINE", "One line each; without any, standard input", 0, Operands::any},
            {{"--font", "FONT", "A font file, or a name such as 'DejaVu Sans:bold'"},
             {"--size", "DOTS", fmt::format("The font's size; {} by default", font::default_size)},
             {"--align", "WHERE", "left (the default), center or right"},
             {"--valign", "WHERE", "top (the default), middle or bottom"},
             {"--no-wrap", "", "Cut long lines off"},
             {"--marquee", "", "Slide long lines sideways, until interrupted"},
             {"--row", "N", "Only from this row down, a row a line; 1 is the top"},
             area_flag(),
             Drawing::for_flag(),
             Drawing::wake_flag(),
             Canvas::order_flag()},
            write_text};
}

} // namespace lcdfb::commands
