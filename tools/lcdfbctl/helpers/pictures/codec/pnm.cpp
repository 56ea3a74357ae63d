// This file reads the Netpbm formats PBM, PGM, PPM and PAM, and writes PGM.

#include "codec/decoders.hpp"
#include "codec/encode.hpp"
#include "codec/numbers.hpp"

#include <cctype>
#include <cstdio>

namespace lcdfb::codec {
namespace {

struct PnmHeader {
    bool ascii = false;
    bool bitmap = false;
    unsigned width = 0;
    unsigned height = 0;
    unsigned channels = 1; ///< Gray or colour; with alpha after it if the number is even.
    unsigned maximum = 1;
};

/// Reads one PNM or PAM picture from the input.
class PnmReader {
public:
    explicit PnmReader(Input& input) : input_(input) {}

    Picture read()
    {
        const char kind = input_.take_exactly(2).back();
        const PnmHeader header = kind == '7' ? pam_header() : pnm_header(kind);
        Limit{"PNM"}.check(input_, header.width, header.height);
        if (header.maximum < 1 || header.maximum > 65535)
            refuse("its maximum value is not from 1 to 65535");
        if (!header.ascii)
            input_.skip(1); // The one blank before the pixels.
        return pixels(header);
    }

private:
    PnmHeader pnm_header(char kind)
    {
        PnmHeader header{.ascii = kind <= '3',
                         .bitmap = kind == '1' || kind == '4',
                         .width = number(),
                         .height = number(),
                         .channels = kind == '3' || kind == '6' ? 3U : 1U};
        if (!header.bitmap)
            header.maximum = number();
        return header;
    }

    PnmHeader pam_header()
    {
        PnmHeader header{.channels = 0, .maximum = 0};
        for (std::string key = word(); key != "ENDHDR"; key = word()) {
            if (key == "WIDTH")
                header.width = number();
            else if (key == "HEIGHT")
                header.height = number();
            else if (key == "DEPTH")
                header.channels = number();
            else if (key == "MAXVAL")
                header.maximum = number();
            else if (key != "TUPLTYPE")
                refuse("its header has an unknown line");
            else if (word().starts_with("CMYK"))
                refuse("it is CMYK, not gray or RGB");
        }
        if (header.channels < 1 || header.channels > 4)
            refuse("its depth is not from 1 to 4");
        return header;
    }

    Picture pixels(const PnmHeader& header)
    {
        Picture picture{{static_cast<int>(header.width), static_cast<int>(header.height)}};
        std::vector<std::uint8_t> row(header.width * header.channels);
        const int size = header.maximum > 255 ? 2 : 1;
        for (int y = 0; y < picture.gray.height; ++y) {
            const std::string_view bytes =
                input_.take_exactly(header.ascii    ? 0
                                    : header.bitmap ? (row.size() + 7) / 8
                                                    : row.size() * size);
            if (!header.ascii && header.maximum == 255)
                std::ranges::copy(bytes, row.begin());
            for (std::size_t i = 0; i < row.size() && (header.ascii || header.maximum != 255);
                 ++i) {
                const unsigned value = header.ascii ? number(header.bitmap ? 1 : 9)
                                       : header.bitmap
                                           ? bytes[i / 8] >> (7 - i % 8) & 1
                                           : number_at(bytes, i * size, size, Endian::big);
                if (value > header.maximum && header.ascii)
                    refuse("a value is above its maximum");
                const unsigned level = header.bitmap ? 1 - value : std::min(value, header.maximum);
                row[i] =
                    static_cast<std::uint8_t>((level * 255 + header.maximum / 2) / header.maximum);
            }
            picture.set_row(y, row.data(), static_cast<int>(header.channels), picture.gray.width);
        }
        return picture;
    }

    unsigned number(int most_digits = 9)
    {
        skip_blanks();
        if (upcoming() == EOF)
            input_.refuse_cut_short();
        if (std::isdigit(upcoming()) == 0)
            refuse("there is other text where a number belongs");
        unsigned value = 0;
        for (int digits = 0; digits < most_digits && std::isdigit(upcoming()) != 0; ++digits)
            value = value * 10 + (input_.take(1).front() - '0');
        return value;
    }

    std::string word()
    {
        constexpr std::size_t longest = 64;
        skip_blanks();
        std::string letters;
        while (letters.size() < longest && std::isspace(upcoming()) == 0)
            letters += input_.take_exactly(1);
        return letters;
    }

    void skip_blanks()
    {
        bool comment = false;
        for (int next = upcoming(); next != EOF; next = upcoming()) {
            comment = next == '#' || (comment && next != '\n' && next != '\r');
            if (!comment && std::isspace(next) == 0)
                return;
            input_.take(1);
        }
    }

    int upcoming()
    {
        const std::string_view next = input_.peek(1);
        return next.empty() ? EOF : static_cast<unsigned char>(next.front());
    }

    [[noreturn]] void refuse(std::string_view reason) const
    {
        throw Error("{} is not valid PNM: {}; check what wrote it", input_.name(), reason);
    }

    Input& input_;
};

} // namespace

Picture read_pnm(Input& input, const DecodeOptions& /*options*/)
{
    return PnmReader(input).read();
}

std::string to_pgm(const pixel::Image& picture)
{
    return fmt::format("P5\n{} {}\n255\n", picture.width, picture.height)
        .append(picture.pixels.begin(), picture.pixels.end());
}

} // namespace lcdfb::codec
