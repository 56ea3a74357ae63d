#include "base/unicode.hpp"
#include "require.hpp"
#include "text/cells.hpp"
#include "text/encoder.hpp"

#include <algorithm>
#include <tuple>

using namespace lcdfb;

namespace {

constexpr int columns = 20;
constexpr int rows = 4;

auto outcome_of(const text::Parser& parser)
{
    return std::tuple(parser.lines(), parser.previous_page(), parser.pages(), parser.is_filling(),
                      parser.has_dropped_a_move());
}

bool is_within_limits(const text::Lines& lines)
{
    // Normalisation makes at most three characters of one.
    return lines.size() <= rows && std::ranges::all_of(lines, [](const std::u32string& line) {
               return line.size() <= 3 * text::Parser::longest_line;
           });
}

/// The framebuffer file is rewritten from its cells, so they must hold nothing that acts.
bool can_be_shown(const std::u32string& page, text::Charset charset)
{
    std::vector<text::Cell> cells;
    for (const char32_t character : page)
        cells.push_back({character});
    const text::CharacterRam blank{std::vector<std::uint8_t>(cells.size(), ' ')};
    text::CharacterRam ram = blank;
    text::encode(charset, cells, blank, ram);
    return std::ssize(page) == std::ptrdiff_t{columns} * rows &&
           std::ranges::none_of(page, is_control);
}

} // namespace

/// Any bytes make a page of cells, and the same one however they are cut into pieces. The first
/// byte chooses the ROM, and the second the cuts.
// NOLINTNEXTLINE(readability-identifier-naming): libFuzzer's name.
extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size)
{
    if (size < 2)
        return 0;
    std::string_view bytes(reinterpret_cast<const char*>(data + 2), size - 2);
    text::Parser whole(rows);
    whole.feed(bytes);

    // The daemon keeps only a summary between two pieces of a framebuffer file.
    text::Parser resumed(rows);
    resumed.feed(bytes.substr(0, data[1]));
    resumed.replace_past(resumed.summary());
    resumed.feed(bytes.substr(std::min<std::size_t>(data[1], bytes.size())));
    require(resumed.lines() == whole.lines());

    text::Parser pieces(rows);
    for (unsigned turn = 0; !bytes.empty(); ++turn) {
        const std::string_view piece = bytes.substr(0, 1 + (data[1] >> turn % 4 * 2 & 3));
        pieces.feed(piece);
        bytes.remove_prefix(piece.size());
    }
    require(outcome_of(pieces) == outcome_of(whole));

    whole.finish();
    pieces.finish();
    require(outcome_of(pieces) == outcome_of(whole) && is_within_limits(whole.lines()));
    require(can_be_shown(text::to_page(whole.lines(), columns, rows),
                         static_cast<text::Charset>(data[0] % 5)));
    return 0;
}
