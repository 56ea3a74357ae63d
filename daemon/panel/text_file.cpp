#include "panel/text_file.hpp"

#include "base/unicode.hpp"
#include "text/cells.hpp"

#include <algorithm>
#include <utility>

namespace lcdfb::panel {
namespace {

/// How much of the end of the file the bookmark covers. A longer file is cut back.
constexpr std::int64_t bookmark_size = std::int64_t{16} * 1024;
/// If more than twice this much arrives at once, the middle is skipped, so that a flood cannot
/// stall the daemon.
constexpr std::int64_t largest_read = std::int64_t{512} * 1024;
/// The size of a UTF-16 code unit. Reading never starts within a unit.
constexpr std::int64_t unit_size = 2;

std::int64_t start_of_unit(std::int64_t offset)
{
    return offset - offset % unit_size;
}

/// Whether the last `length` bytes push all earlier lines off the panel.
bool ends_in_a_page(const OpenFile& file, std::int64_t length, int rows)
{
    return file.size() > length &&
           std::ranges::count(file.read(file.size() - length, file.size()), '\n') > rows;
}

/// Reads the bookmarked bytes and everything after them. If more than twice `most` bytes follow the
/// bookmark, it reads only `most` of those.
std::string read_on(const OpenFile& file, const Bookmark& mark, std::int64_t most)
{
    const bool is_much = file.size() - mark.end > 2 * most;
    return file.read(mark.begin, is_much ? start_of_unit(mark.end + most) : file.size());
}

/// Whether `bytes`, which were read from the bookmark's beginning on, continue what it marks.
bool has_only_grown(OpenFile& file, const Bookmark& mark, std::string_view bytes)
{
    const std::string_view marked =
        bytes.substr(0, static_cast<std::size_t>(mark.end - mark.begin));
    if (marked.empty() || !Bookmark::of(file, mark.begin, marked).has_same_bytes(mark))
        return false;
    if (file.size() > mark.end || file.stamp() == mark.stamp)
        return true;
    // The time has changed but the size has not, which usually means that the same text was written
    // again. There are two exceptions: we may have freed old text, or an append may have set the
    // time but not yet the size. The seek in is_filled() waits for such an append to finish.
    const bool was_freed = !file.is_filled(0, mark.end);
    file.refresh();
    return was_freed || file.size() > mark.end;
}

/// A parser that has read the file up to the bookmark.
text::Parser resume(const OpenFile& file, const FileState& state, std::string_view marked, int rows)
{
    // The bytes before the bookmark's end settle the encoding, and may hold half of a character.
    text::Parser parser(rows);
    if (state.bookmark.begin > 0)
        parser.feed(file.read(0, unit_size));
    parser.feed(marked);
    parser.replace_past(state.contents);
    return parser;
}

/// Feeds the bytes to the parser. Returns false if they are all zeros, which come from resizing.
bool feed(text::Parser& parser, std::string_view bytes)
{
    // Feed small pieces, because the parser needs four bytes of memory for each character of a
    // piece.
    for (std::size_t done = 0; done < bytes.size(); done += bookmark_size)
        parser.feed(bytes.substr(done, bookmark_size));
    return bytes.find_first_not_of('\0') != std::string_view::npos;
}

Bookmark mark_end(const OpenFile& file, std::int64_t begin, std::string_view bytes)
{
    const std::int64_t skipped =
        start_of_unit(std::max<std::int64_t>(std::ssize(bytes) - bookmark_size, 0));
    return Bookmark::of(file, begin + skipped, bytes.substr(static_cast<std::size_t>(skipped)));
}

bool draw(const text::Parser& parser, const display::Geometry& geometry, Scene& scene)
{
    if (parser.pages() == 0)
        return false;
    const std::u32string page = text::to_page(parser.lines(), geometry.columns, geometry.rows);
    const Bytes bytes(reinterpret_cast<const std::uint8_t*>(page.data()),
                      page.size() * sizeof(char32_t));
    scene.set_background({pixel::Format::text, geometry.columns, geometry.rows, bytes}, 0, 0);
    return true;
}

} // namespace

/// Lines without trailing blanks. The file cannot hold dots, so a cell of dots is blank.
std::string TextFile::encode(const display::Frame& background) const
{
    std::u32string page;
    for (std::span cells(background.cells); !cells.empty();
         cells = cells.subspan(geometry_.columns)) {
        for (const text::Cell& cell : cells.first(geometry_.columns))
            page += is_control(cell.character) ? U' ' : cell.character;
        page.erase(page.find_last_not_of(U' ') + 1).push_back(U'\n');
    }
    page.erase(page.find_last_not_of(U'\n') + 1);
    return page.empty() ? std::string() : encode_utf8(page) + '\n';
}

bool TextFile::read(OpenFile& file, Writer writer, FileState& state, Scene& scene) const
{
    // A page that is written line by line should not show half done.
    if (writer == Writer::arriving && file.size() <= bookmark_size)
        return false;
    const int rows = geometry_.rows;
    const std::int64_t size = file.size();
    const std::int64_t most =
        ends_in_a_page(file, bookmark_size, rows) ? bookmark_size : largest_read;
    std::string bytes = read_on(file, state.bookmark, most);
    const bool goes_on = has_only_grown(file, state.bookmark, bytes);
    if (!goes_on)
        bytes = read_on(file, {}, most);
    std::int64_t begin = goes_on ? state.bookmark.begin : 0;
    const auto known = static_cast<std::size_t>(goes_on ? state.bookmark.end - begin : 0);
    // When the writer leaves, the text ends. That can change what is shown, although no byte has
    // changed.
    const bool ends = goes_on && state.is_source && writer == Writer::none;
    if (goes_on && known == bytes.size() && !ends)
        return false;

    text::Parser parser =
        goes_on ? resume(file, state, bytes.substr(0, known), rows) : text::Parser(rows);
    bool has_news = feed(parser, std::string_view(bytes).substr(known));
    if (const std::int64_t end = begin + std::ssize(bytes); end < size - most) {
        begin = start_of_unit(size - most);
        bytes = file.read(begin, size);
        has_news = feed(parser, bytes) || has_news;
        if (file.has_data(end, begin) && !ends_in_a_page(file, most, rows))
            warn_(Error("too much text came into {} at once, so lines may be missing; pipe it into "
                        "`lcdfbctl text` instead",
                        file.path()));
    }
    if (parser.has_dropped_a_move())
        warn_(Error("escape sequences that move the cursor are dropped in {}; pipe such text into "
                    "`lcdfbctl term`",
                    file.path()));
    state.bookmark = mark_end(file, begin, bytes);
    if (!has_news && !ends)
        return false;

    state.contents = parser.summary();
    state.is_source = writer != Writer::none;
    state.outdated = state.outdated && goes_on;
    if (writer == Writer::none)
        parser.finish();
    return draw(parser, geometry_, scene);
}

bool TextFile::is_in_shape(const OpenFile& file, const FileState& state) const
{
    return file.size() <= std::max<std::int64_t>(bookmark_size, std::ssize(state.contents));
}

} // namespace lcdfb::panel
