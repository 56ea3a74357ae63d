#include "expected_glass.hpp"
#include "fitting.hpp"

#include "base/error.hpp"
#include "base/names.hpp"
#include "base/unicode.hpp"

#include <algorithm>
#include <sstream>

namespace lcdfb::commands {
namespace {

constexpr std::size_t largest_text_file = std::size_t{1} << 20;

std::string without_trailing_blanks(std::string row)
{
    return row.erase(row.find_last_not_of(" \r") + 1);
}

std::vector<std::string> read_rows(codec::Input& input)
{
    constexpr std::string_view utf8_mark = "\xef\xbb\xbf";
    std::string text = input.take_rest(largest_text_file);
    if (!is_utf8(text) || text.find('\0') != std::string::npos)
        throw Error("{} is neither a picture nor UTF-8 text; save it with `lcdfbctl screenshot`",
                    input.name());
    if (text.starts_with(utf8_mark))
        text.erase(0, utf8_mark.size());

    std::vector<std::string> rows;
    std::istringstream lines(text);
    for (std::string line; std::getline(lines, line);)
        rows.push_back(printable(without_trailing_blanks(line)));
    while (!rows.empty() && rows.back().empty())
        rows.pop_back();
    return rows;
}

pixel::Image read_picture(codec::Input& input)
{
    codec::DecodeOptions options = decode_options({}, false);
    options.detail.reset();
    auto [gray, alpha] = codec::open_picture(input, options)->next().value().picture;
    if (std::ranges::any_of(alpha.pixels, [](int opacity) { return opacity != pixel::white; }))
        throw Error("{} has transparent parts, which no glass can equal; save it without them",
                    input.name());
    return std::move(gray);
}

std::optional<std::string> difference_of_rows(const std::vector<std::string>& glass,
                                              const std::vector<std::string>& file)
{
    if (file.size() > glass.size())
        return fmt::format("the glass has {} rows, and the file has {}", glass.size(), file.size());
    for (std::size_t row = 0; row < glass.size(); ++row) {
        const std::string shown = without_trailing_blanks(printable(glass[row]));
        const std::string wanted = row < file.size() ? file[row] : "";
        if (shown != wanted)
            return fmt::format("line {} is '{}' on the glass, and '{}' in the file", row + 1, shown,
                               wanted);
    }
    return std::nullopt;
}

std::optional<std::string> difference_of_pictures(const pixel::Image& glass,
                                                  const pixel::Image& file)
{
    if (glass.bounds() != file.bounds())
        return fmt::format("the screenshot is {}x{}, and the file is {}x{}; check that the file "
                           "shows this panel, and give --look only if it was saved with --look",
                           glass.width, glass.height, file.width, file.height);
    int count = 0;
    std::string first;
    for (int y = 0; y < glass.height; ++y) {
        for (int x = 0; x < glass.width; ++x) {
            if (glass.at(x, y) != file.at(x, y) && ++count == 1)
                first = fmt::format("at {},{}, has gray {} on the glass and {} in the file", x, y,
                                    glass.at(x, y), file.at(x, y));
        }
    }
    if (count == 0)
        return std::nullopt;
    return fmt::format("they differ in {} of {} pixels; the first, {}", count, glass.pixels.size(),
                       first);
}

} // namespace

ExpectedGlass::ExpectedGlass(const std::string& path)
{
    codec::Input input(path);
    name_ = input.name();
    // An empty file would pass for a blank glass, though it is more likely to be a mistake.
    if (input.peek(1).empty())
        throw Error("{} is empty; to expect a glass with no text, give an empty line", name_);
    // Text can begin like a picture, as "P1 ready" does.
    if (!lower_case(path).ends_with(".txt") && codec::is_picture(input))
        picture_ = read_picture(input);
    else
        rows_ = read_rows(input);
}

std::optional<std::string> ExpectedGlass::difference(const Screenshot& glass) const
{
    if (!is_text())
        return difference_of_pictures(glass.gray, picture_);
    if (glass.text.empty())
        throw Error("{} is text, but a graphic panel has no rows of text; give --expect a picture",
                    name_);
    return difference_of_rows(glass.text, rows_);
}

} // namespace lcdfb::commands
