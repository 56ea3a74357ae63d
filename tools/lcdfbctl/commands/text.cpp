#include "commands.hpp"
#include "common/canvas.hpp"
#include "text/font_warnings.hpp"
#include "text/stream.hpp"
#include "text/style.hpp"

#include "base/log.hpp"

#include <unistd.h>

#include <limits>
#include <utility>

namespace lcdfb::commands {
namespace {

/// Carries out `lcdfbctl text`. It draws the operands or standard input, moves a marquee, and warns
/// of text that cannot show.
class TextWriter {
public:
    explicit TextWriter(const Arguments& arguments)
        : style_(parse_style(arguments)), hold_(arguments.seconds("--for")), chosen_(arguments),
          area_(parse_area(arguments, chosen_.panel.info())),
          canvas_(chosen_.panel, layer(), arguments),
          typesetter_(room_of(canvas_.info()), style_, fonts_)
    {
        if (arguments.has("--row"))
            rows_.emplace(arguments, chosen_.panel.info(), fonts_);
        if (style_.invert && canvas_.info().has_cells())
            glass_ = chosen_.panel.screenshot().gray;
    }

    void write(const std::vector<std::string>& operands)
    {
        text::Parser parser(std::numeric_limits<std::size_t>::max());
        for (const std::string& operand : operands)
            parser.feed(operand.ends_with('\n') ? operand : operand + '\n');
        parser.finish();
        warn_of_moves(parser);
        draw(parser.lines(), draw::Keep::first);
    }

    void follow_input()
    {
        const int all_rows = draw::text_grid(room_of(canvas_.info()), style_, fonts_).rows;
        TextStream stream(rows_ ? rows_->count() : std::max(1, all_rows));
        while (!stream.has_ended() && !has_come(end_)) {
            if (idle(stream.due(), STDIN_FILENO))
                stream.feed(terminal::read_standard_input(), SteadyClock::now());
            warn_of_moves(stream.parser());
            if (has_come(stream.due())) {
                draw(stream.take(SteadyClock::now()), draw::Keep::last);
                stream.note_drawn(SteadyClock::now());
            }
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

    void draw(const text::Lines& lines, draw::Keep keep)
    {
        if (rows_)
            claim_rows(*rows_, lines.size());
        const Deadline now = SteadyClock::now();
        const draw::Shapes others =
            draw::Shapes::beside(glass_, area_.value_or(canvas_.info().bounds()));
        const bool whole = typesetter_.set(lines, keep, now, others);
        const draw::Tile tile = typesetter_.paint(now);
        if (keep == draw::Keep::first && !style_.size)
            canvas_.warn_if_short_of_slots(tile);
        canvas_.draw(tile);
        if (!whole && keep == draw::Keep::first)
            warn_of_cut(lines);
        if (slides() && hold_ && !end_)
            end_ = SteadyClock::now() + *hold_;
        if (const font::Font* font = typesetter_.font())
            font_warnings_.check(*font, lines, rows_ ? rows_->tallest() : canvas_.info().height);
        warn_if_hidden();
    }

    /// Like Canvas::idle(), but it may return early, having moved the marquee.
    bool idle(std::optional<Deadline> deadline, std::optional<int> input)
    {
        const std::optional<Deadline> next = earlier(end_, typesetter_.next_slide());
        const bool readable =
            canvas_.idle(earlier(deadline, next), {input.value_or(-1)}).has_value();
        if (has_come(typesetter_.next_slide()))
            canvas_.draw(typesetter_.paint(SteadyClock::now()));
        return readable;
    }

    /// Sets the area to every row that has had text so far, so that a shorter page blanks the rest.
    void claim_rows(const Rows& rows, std::size_t lines)
    {
        claimed_ = std::max(claimed_, static_cast<int>(std::min<std::size_t>(lines, rows.count())));
        const pixel::Rect claimed = rows.first(claimed_);
        area_ = claimed;
        canvas_.set_area(claimed);
        typesetter_.set_height(claimed.height);
    }

    void warn_of_cut(const text::Lines& lines)
    {
        const draw::Room room = room_of(canvas_.info());
        const bool is_too_tall = std::ssize(lines) > draw::text_grid(room, style_, fonts_).rows;
        // --no-wrap and --row ask for long lines to be cut, but --size fit asks for all to show.
        if (!is_too_tall && style_.size && style_.overflow != draw::Overflow::wrap)
            return;

        draw::TextStyle fitted = style_;
        fitted.size.reset();
        if (style_.size && !room.has_cells &&
            draw::Typesetter(room, fitted, fonts_).set(lines, draw::Keep::first, {}))
            log::warning("the text is cut off at this size; use --size fit to show all of it");
        else if (is_too_tall)
            log::warning("the text is cut off below, and --size fit cannot make it small enough; "
                         "give fewer lines, or a taller area");
        else
            log::warning("the text is cut off, and --size fit cannot make it small enough; shorten "
                         "it, or slide it with --marquee");
    }

    void warn_of_moves(const text::Parser& parser)
    {
        if (parser.has_dropped_a_move() && !std::exchange(said_moves_, true))
            log::warning("the text has escape sequences that move the cursor, and those are "
                         "dropped; pipe it to `lcdfbctl term`, which follows them");
    }

    void warn_if_hidden()
    {
        if (!hold_ && !said_hidden_ && canvas_.hidden()) {
            log::warning("the text is hidden under another program's surface; stop that program, "
                         "or use --for to show the text on top");
            said_hidden_ = true;
        }
    }

    const draw::TextStyle style_;
    const std::optional<Duration> hold_;
    ChosenPanel chosen_;
    Area area_;
    Canvas canvas_;
    font::FontCache fonts_;
    draw::Typesetter typesetter_;
    std::optional<Rows> rows_;
    int claimed_ = 0;
    pixel::Image glass_; ///< As it was at the start, if inverted cells have to share its slots.
    std::optional<Deadline> end_;
    FontWarnings font_warnings_;
    bool said_moves_ = false;
    bool said_hidden_ = false;
};

int write_text(const Arguments& arguments)
{
    TextWriter writer(arguments);
    if (arguments.operands.empty())
        writer.follow_input();
    else
        writer.write(arguments.operands);
    writer.finish();
    return 0;
}

} // namespace

Command text_command()
{
    return {{"LINE", "One line each; without any, standard input", 0, Operands::any},
            {font_flag(),
             size_flag(),
             {"--align", "WHERE", "left (the default), center or right"},
             {"--valign", "WHERE", "top (the default), middle or bottom"},
             {"--invert", "", "Paper on ink"},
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
