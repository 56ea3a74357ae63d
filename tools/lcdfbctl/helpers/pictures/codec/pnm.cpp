// PNM and PAM. gdk-pixbuf lacks PAM, and cannot tell where one picture of a stream ends.

#include "base/error.hpp"
#include "codec/decoders.hpp"
#include "codec/limit.hpp"
#include "pixel/luma.hpp"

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

class PnmReader {
public:
    explicit PnmReader(Input& input) : input_(input) {}

    pixel::Image read(std::uint8_t paper)
    {
        const char kind = input_.take_exactly(2).back();
        const PnmHeader header = kind == '7' ? pam_header() : pnm_header(kind);
        streamed_limit("PNM").check_size(input_, header.width, header.height);
        if (header.maximum < 1 || header.maximum > 65535)
            refuse("its maximum value is not from 1 to 65535");
        if (!header.ascii)
            input_.skip(1); // The one blank before the pixels.
        return pixels(header, paper);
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

    pixel::Image pixels(const PnmHeader& header, std::uint8_t paper)
    {
        const auto in_eight_bits = [&](unsigned value) {
            value = std::min(value, header.maximum);
            return header.maximum == 255 ? value
                                         : (value * 255 + header.maximum / 2) / header.maximum;
        };
        pixel::Image picture(static_cast<int>(header.width), static_cast<int>(header.height));
        std::vector<unsigned> row(std::size_t{header.width} * header.channels);
        for (int y = 0; y < picture.height; ++y) {
            if (header.ascii)
                read_ascii(header, row);
            else
                read_binary(header, row);
            for (int x = 0; x < picture.width; ++x) {
                const unsigned* sample = &row[x * header.channels];
                unsigned gray = in_eight_bits(
                    header.channels >= 3 ? pixel::luma(sample[0], sample[1], sample[2]) : *sample);
                if (header.channels % 2 == 0)
                    gray = blend(gray, in_eight_bits(sample[header.channels - 1]), paper);
                picture.at(x, y) = static_cast<std::uint8_t>(header.bitmap ? 255 - gray : gray);
            }
        }
        return picture;
    }

    void read_ascii(const PnmHeader& header, std::vector<unsigned>& row)
    {
        for (unsigned& sample : row) {
            sample = header.bitmap ? number(1) : number();
            if (sample > header.maximum)
                refuse("a value is above its maximum");
        }
    }

    void read_binary(const PnmHeader& header, std::vector<unsigned>& row)
    {
        const bool wide = header.maximum > 255;
        const std::size_t size = header.bitmap ? (row.size() + 7) / 8 : row.size() * (wide ? 2 : 1);
        const auto* bytes = reinterpret_cast<const std::uint8_t*>(input_.take_exactly(size).data());
        for (std::size_t i = 0; i < row.size(); ++i) {
            if (header.bitmap)
                row[i] = bytes[i / 8] >> (7 - i % 8) & 1;
            else
                row[i] = wide ? bytes[2 * i] << 8 | bytes[2 * i + 1] : bytes[i];
        }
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

std::unique_ptr<Frames> open_pnm(Input& input, const DecodeOptions& options)
{
    return std::make_unique<Still>(PnmReader(input).read(options.paper));
}

} // namespace lcdfb::codec
