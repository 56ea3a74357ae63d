#include "commands.hpp"
#include "common/canvas.hpp"

#include "base/log.hpp"
#include "base/unicode.hpp"
#include "draw/meters.hpp"

#include <unistd.h>

#include <cctype>

namespace lcdfb::commands {
namespace {

std::optional<draw::Range> parse_range(const Arguments& arguments)
{
    const std::optional<std::string> text = arguments.text("--range");
    if (!text)
        return std::nullopt;
    const std::size_t comma = text->find(',');
    const std::optional<double> low = parse_number(text->substr(0, comma));
    const std::optional<double> high = parse_number(text->substr(comma + 1));
    if (!low || !high || *low >= *high)
        throw UsageError("--range cannot be '{}'; give a low value and a higher one, such as 0,100",
                         *text);
    return draw::Range{*low, *high};
}

/// Reads numbers from a stream that arrives in pieces, and keeps the newest ones.
class ValueStream {
public:
    explicit ValueStream(std::size_t kept) : kept_(kept) {}

    /// Empty `bytes` mark the end of the stream.
    void feed(std::string_view bytes)
    {
        for (const char next : bytes.empty() ? " " : bytes) {
            if (std::isspace(static_cast<unsigned char>(next)) != 0)
                end_word();
            else if (word_.size() < longest_word)
                word_ += next;
        }
        if (values_.size() > kept_)
            values_.erase(values_.begin(), values_.end() - static_cast<std::ptrdiff_t>(kept_));
    }

    const std::vector<double>& values() const { return values_; }
    bool has_skipped() const { return has_skipped_; }

private:
    static constexpr std::size_t longest_word = 64;

    void end_word()
    {
        if (const std::string mark = encode_utf8({&byte_order_mark, 1}); word_.starts_with(mark))
            word_.erase(0, mark.size());
        const std::optional<double> value = parse_reading(word_);
        if (value && word_.size() < longest_word)
            values_.push_back(*value);
        else if (!word_.empty() && !std::exchange(has_skipped_, true))
            log::warning("standard input has '{}', which is not a number and is left out; give "
                         "numbers such as 21.5, with spaces or newlines between them",
                         printable(word_));
        word_.clear();
    }

    std::size_t kept_;
    std::string word_;
    std::vector<double> values_;
    bool has_skipped_ = false;
};

/// Draws the numbers on standard input as they arrive. A bad word does not end the graph, but makes
/// this return false.
bool graph_input(Canvas& canvas, std::optional<draw::Range> range, draw::Fill fill)
{
    const draw::Room room = room_of(canvas.info());
    ValueStream stream(room.width);
    for (bool ended = false; !ended;) {
        if (!canvas.idle(std::nullopt, {STDIN_FILENO}))
            continue;
        const std::string bytes = terminal::read_standard_input();
        ended = bytes.empty();
        stream.feed(bytes);
        if (!stream.values().empty() || (ended && !stream.has_skipped()))
            canvas.draw(draw::graph(room, stream.values(), range, fill));
    }
    return !stream.has_skipped();
}

int draw_graph(const Arguments& arguments)
{
    const std::optional<draw::Range> range = parse_range(arguments);
    const draw::Fill fill = arguments.has("--shaded") ? draw::Fill::shaded : draw::Fill::solid;
    std::vector<double> values;
    for (const std::string& word : arguments.operands) {
        const std::optional<double> value = parse_reading(word);
        if (!value)
            throw UsageError(
                "a graph cannot show '{}'; give numbers such as 21.5, each as a word of its own",
                word);
        values.push_back(*value);
    }

    Drawing drawing(arguments);
    bool is_whole = true;
    if (values.empty())
        is_whole = graph_input(drawing.canvas(), range, fill);
    else
        drawing.canvas().draw(draw::graph(room_of(drawing.panel()), values, range, fill));
    drawing.finish();
    return is_whole ? 0 : 1;
}

} // namespace

Command graph_command()
{
    return {
        {"VALUE", "A column each; without any, standard input", 0, Operands::any},
        {{"--range", "LOW,HIGH", "The bottom and the top; by default they span 0 and the values"},
         {"--shaded", "", "A line over a faint area, in place of columns"},
         area_flag(),
         Drawing::for_flag(),
         Drawing::wake_flag(),
         Canvas::order_flag()},
        draw_graph};
}

} // namespace lcdfb::commands
