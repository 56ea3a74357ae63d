#include "sim/trace_reader.hpp"

#include "base/error.hpp"
#include "sim/catalogue.hpp"
#include "sim/words.hpp"

namespace lcdfb::sim {
namespace {

constexpr unsigned trace_version = 1;
constexpr std::size_t most_outputs = 64;
constexpr std::size_t most_transfer_bytes = 1 << 20;
constexpr std::size_t longest_name = 255;

void check_header(std::string_view line)
{
    constexpr std::string_view utf8_mark = "\xef\xbb\xbf";
    if (line.starts_with(utf8_mark))
        line.remove_prefix(utf8_mark.size());

    const bool ours =
        take_word(line) == "#" && take_word(line) == "lcdfb" && take_word(line) == "trace";
    const unsigned version = ours ? to_number<unsigned>(take_word(line)).value_or(0) : 0;
    if (version == 0)
        throw Error("not a trace, which starts with '# lcdfb trace {}'; record one with "
                    "lcdfbd --trace, and unpack it if it is compressed",
                    trace_version);
    if (version > trace_version)
        throw Error("the trace has version {}, and this lcdfb reads {}; use a newer lcdfb", version,
                    trace_version);
}

/// Reads the words of one event in a trace. Its errors quote the form that the line should have.
class Fields {
public:
    explicit Fields(std::string_view line) : rest_(line) {}

    void expect_form(std::string_view form) { form_ = form; }
    std::string_view word() { return take_word(rest_); }

    [[noreturn]] void reject(std::string_view what, std::string_view found) const
    {
        if (found.empty())
            throw Error("{} is missing; write '{}'", what, form_);
        throw Error("{} cannot be '{}'; write '{}'", what, excerpt(found), form_);
    }

    std::int64_t number(std::string_view what, std::int64_t least, std::int64_t most, int base = 10)
    {
        const std::string_view text = word();
        const auto value = to_number<std::int64_t>(text, base);
        if (!value || *value < least || *value > most)
            reject(what, text);
        return *value;
    }

    std::uint32_t hz() { return static_cast<std::uint32_t>(number("HZ", 1, UINT32_MAX)); }

    /// Whether the word is `yes` rather than `no`.
    bool choice(std::string_view what, std::string_view yes, std::string_view no)
    {
        const std::string_view text = word();
        if (text != yes && text != no)
            reject(what, text);
        return text == yes;
    }

    void hex(std::vector<std::uint8_t>& bytes)
    {
        const std::string_view text = word();
        bytes.clear();
        if (text == "-")
            return;
        if (text.empty() || text.size() % 2 != 0 || text.size() / 2 > most_transfer_bytes)
            reject("HEX", text);
        for (std::size_t index = 0; index < text.size(); index += 2) {
            const auto byte = to_number<std::uint8_t>(text.substr(index, 2), 16);
            if (!byte)
                reject("HEX", text);
            bytes.push_back(*byte);
        }
    }

private:
    std::string_view rest_;
    std::string_view form_ = "TIME gpio|spi|i2c ...";
};

void read_gpio(Fields& fields, Record& record)
{
    fields.expect_form("TIME gpio LINE=LEVEL ...");
    record.type = Record::Type::gpio;
    record.ends_call = true;
    record.outputs.clear();
    for (auto word = fields.word(); !word.empty(); word = fields.word()) {
        std::string_view level = word;
        const auto line = to_number<unsigned>(take_until(level, '='));
        if (!line || *line >= line_limit || (level != "0" && level != "1"))
            fields.reject("LINE=LEVEL", word);
        if (record.outputs.size() == most_outputs)
            throw Error("a call sets over {} lines; split it", most_outputs);
        record.outputs.push_back({*line, level == "1"});
    }
}

void read_spi(Fields& fields, Record& record)
{
    fields.expect_form("TIME spi MODE HZ HEX DELAY_US release|hold end|more");
    record.type = Record::Type::spi;
    record.clocking.spi_mode = static_cast<int>(fields.number("MODE", 0, 3));
    record.clocking.hz = fields.hz();
    fields.hex(record.bytes);
    record.delay = std::chrono::microseconds(fields.number("DELAY_US", 0, UINT16_MAX));
    record.releases = fields.choice("the chip select", "release", "hold");
    record.ends_call = fields.choice("the last word", "end", "more");
}

void read_i2c(Fields& fields, Record& record)
{
    fields.expect_form("TIME i2c ADDRESS HZ HEX end|more");
    record.type = Record::Type::i2c;
    fields.number("ADDRESS", 0, 0x7f, 16);
    record.clocking = {.hz = fields.hz()};
    fields.hex(record.bytes);
    record.ends_call = fields.choice("the last word", "end", "more");
}

void read_event(std::string_view line, Record& record)
{
    Fields fields(line);
    record.time = Duration(fields.number("TIME", 0, latest_time.count()));
    const std::string_view type = fields.word();
    if (type == "gpio")
        read_gpio(fields, record);
    else if (type == "spi")
        read_spi(fields, record);
    else if (type == "i2c")
        read_i2c(fields, record);
    else
        fields.reject("the event", type);

    if (const std::string_view extra = fields.word(); !extra.empty())
        throw Error("'{}' follows the event; remove it", excerpt(extra));
}

/// Reads a `# module` or `# panel` comment. Returns false for any other comment.
bool read_comment(std::string_view comment, Record& record)
{
    const std::string_view keyword = take_word(comment);
    if (keyword != "module" && keyword != "panel")
        return false;

    record.type = keyword == "module" ? Record::Type::module : Record::Type::panel;
    record.name = take_word(comment);
    record.spec = comment;
    if (record.name.empty() || record.name.size() > longest_name)
        throw Error("the {} needs a name of 1 to {} bytes; write '# {} NAME'", keyword,
                    longest_name, keyword);
    return true;
}

bool read_record(std::string_view line, Record& record)
{
    const std::string_view event = take_until(line, '#');
    if (std::string_view words = event; take_word(words).empty())
        return read_comment(line, record);
    read_event(event, record);
    return true;
}

} // namespace

void read_trace(std::string_view trace, const std::function<void(const Record&)>& handle)
{
    std::size_t number = 1;
    try {
        check_header(take_until(trace, '\n'));
        Record record;
        while (!trace.empty()) {
            ++number;
            if (read_record(take_until(trace, '\n'), record))
                handle(record);
        }
    } catch (const Error& error) {
        throw Error("line {}: {}", number, error.what());
    }
}

} // namespace lcdfb::sim
