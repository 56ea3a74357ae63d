#include "expected_glass.hpp"
#include "fitting.hpp"
#include "text_rows.hpp"

#include "base/error.hpp"
#include "base/unicode.hpp"
#include "text/cells.hpp"
#include "text/fallback.hpp"

#include <algorithm>

namespace lcdfb::commands {
namespace {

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
                                              const text::Lines& file)
{
    if (file.size() > glass.size())
        return fmt::format("the glass has {} rows, and the file has {}", glass.size(), file.size());
    for (std::size_t row = 0; row < glass.size(); ++row) {
        std::u32string shown = text::to_cells(text::read_line(glass[row]));
        shown.erase(shown.find_last_not_of(U' ') + 1);
        const std::u32string wanted = row < file.size() ? file[row] : U"";
        // A ROM has one code for letters that look the same, such as Latin and Cyrillic A.
        if (!std::ranges::equal(shown, wanted, {}, text::usual_form, text::usual_form))
            return fmt::format("line {} is '{}' on the glass, and '{}' in the file", row + 1,
                               encode_utf8(shown), encode_utf8(wanted));
    }
    return std::nullopt;
}

std::optional<std::string> difference_of_pictures(const pixel::Image& glass,
                                                  const pixel::Image& file)
{
    if (glass.width != file.width && glass.width == file.height && glass.height == file.width)
        return fmt::format("the screenshot is {}x{}, and the file is {}x{}; a screenshot is not "
                           "turned back by the panel's `rotate`, so turn the file",
                           glass.width, glass.height, file.width, file.height);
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
    if (holds_picture(input))
        picture_ = read_picture(input);
    else
        rows_ = read_text_rows(input);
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
