// XBM is C source, which people edit: gdk-pixbuf takes it only as X11 wrote it.

#include "base/error.hpp"
#include "codec/decoders.hpp"
#include "codec/limit.hpp"

#include <cctype>
#include <charconv>

namespace lcdfb::codec {
namespace {

class XbmReader {
public:
    explicit XbmReader(Input& input) : input_(input) {}

    pixel::Image read()
    {
        unsigned width = 0;
        unsigned height = 0;
        int word_bits = 8;
        std::string before;
        for (std::string token = next(); token != "{"; before = std::exchange(token, next())) {
            if (before == "define" && token.ends_with("_width"))
                width = number(next());
            else if (before == "define" && token.ends_with("_height"))
                height = number(next());
            else if (token == "short" || token == "uint16_t") // As X10 had it.
                word_bits = 16;
            else if (token == ";")
                word_bits = 8;
        }
        Limit{"XBM"}.check(input_, width, height);

        pixel::Image picture(static_cast<int>(width), static_cast<int>(height));
        for (int y = 0; y < picture.height; ++y)
            read_row(picture.row(y), picture.width, word_bits);
        // A few values too many do no harm, but a row of them means that the size is wrong.
        for (int spare = 0; next_value(); spare += word_bits) {
            if (spare >= picture.width)
                refuse("it has more values than its width and height call for");
        }
        input_.skip_rest();
        return picture;
    }

private:
    /// The lowest bit is on the left, and a set one is black.
    void read_row(std::uint8_t* row, int width, int word_bits)
    {
        for (int x = 0; x < width; x += word_bits) {
            const std::optional<unsigned> word = next_value();
            if (!word)
                refuse("it has fewer values than its width and height call for");
            if (*word >> word_bits != 0)
                refuse("a value is too large for its array");
            for (int bit = 0; bit < std::min(word_bits, width - x); ++bit)
                row[x + bit] = (*word >> bit & 1) != 0 ? pixel::black : pixel::white;
        }
    }

    /// Empty at the end of the array.
    std::optional<unsigned> next_value()
    {
        std::string token = next();
        if (token == ",")
            token = next();
        return token == "}" ? std::nullopt : std::optional(number(token));
    }

    unsigned number(std::string_view token) const
    {
        int base = 10;
        if (token.starts_with("0x") || token.starts_with("0X"))
            base = 16;
        else if (token.starts_with("0b") || token.starts_with("0B"))
            base = 2;
        const char* end = token.data() + token.size();
        unsigned value = 0;
        const auto [stop, error] =
            std::from_chars(token.data() + (base == 10 ? 0 : 2), end, value, base);
        if (error != std::errc() || stop != end)
            refuse("there is other text where a number belongs");
        return value;
    }

    /// A name, a number, or one other character.
    std::string next()
    {
        constexpr std::size_t longest = 256;
        skip_blanks();
        std::string token(input_.take_exactly(1));
        while (token.size() < longest && is_letter(token) && is_letter(input_.peek(1)))
            token += input_.take(1);
        return token;
    }

    static bool is_letter(std::string_view text)
    {
        // The name is often a file's, with whatever that had in it.
        return !text.empty() && std::isspace(static_cast<unsigned char>(text[0])) == 0 &&
               std::string_view("#,;={}[]()/").find(text[0]) == std::string_view::npos;
    }

    void skip_blanks()
    {
        for (std::string_view start = input_.peek(2); !start.empty(); start = input_.peek(2)) {
            if (start == "//")
                skip_past("\n");
            else if (start == "/*")
                skip_past("*/");
            else if (std::isspace(static_cast<unsigned char>(start[0])) != 0)
                input_.take(1);
            else
                return;
        }
    }

    void skip_past(std::string_view end)
    {
        input_.take(2);
        while (input_.peek(end.size()) != end)
            input_.take_exactly(1);
        input_.take(end.size());
    }

    [[noreturn]] void refuse(std::string_view reason) const
    {
        throw Error("{} is not valid XBM: {}; check what wrote it", input_.name(), reason);
    }

    Input& input_;
};

} // namespace

Picture read_xbm(Input& input, const DecodeOptions& /*options*/)
{
    return {XbmReader(input).read()};
}

} // namespace lcdfb::codec
