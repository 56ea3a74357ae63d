#include "font/psf.hpp"

#include "base/error.hpp"
#include "base/unicode.hpp"

#include <algorithm>
#include <array>
#include <map>

namespace lcdfb::font {
namespace {

constexpr std::array<std::uint8_t, 2> psf1_magic{0x36, 0x04};
constexpr std::array<std::uint8_t, 4> psf2_magic{0x72, 0xb5, 0x4a, 0x86};
/// This is twice the largest glyph side that the Linux console accepts.
constexpr std::uint32_t longest_psf_side = 256;

/// The characters of the PC's code page, from code 128 on.
constexpr std::u32string_view code_page_437 = U"ÇüéâäàåçêëèïîìÄÅÉæÆôöòûùÿÖÜ¢£¥₧ƒ"
                                              U"áíóúñÑªº¿⌐¬½¼¡«»░▒▓│┤╡╢╖╕╣║╗╝╜╛┐"
                                              U"└┴┬├─┼╞╟╚╔╩╦╠═╬╧╨╤╥╙╘╒╓╫╪┘┌█▄▌▐▀"
                                              U"αßΓπΣσµτΦΘΩδ∞φε∩≡±≥≤⌠⌡÷≈°∙·√ⁿ²■\u00a0";

/// An error whose message says what is wrong with a PSF file.
class Damage : public Error {
public:
    using Error::Error;
};

bool begins_with(Bytes bytes, Bytes magic)
{
    return bytes.size() >= magic.size() && std::equal(magic.begin(), magic.end(), bytes.begin());
}

Bytes take_part(Bytes& rest, std::uint64_t size, std::string_view part)
{
    if (size > rest.size())
        throw Damage("it ends within its {}", part);
    const Bytes taken = rest.first(static_cast<std::size_t>(size));
    rest = rest.subspan(taken.size());
    return taken;
}

std::uint32_t little_endian(Bytes bytes)
{
    std::uint32_t number = 0;
    for (std::size_t place = 0; place < bytes.size(); ++place)
        number |= std::uint32_t{bytes[place]} << 8 * place;
    return number;
}

/// The fields of a PSF header, in either version of the format.
struct PsfHeader {
    int version = 1;
    std::uint32_t count = 0;
    std::uint32_t glyph_bytes = 0;
    std::uint32_t width = 0;
    std::uint32_t height = 0;
    bool has_table = false;

    std::uint32_t stride() const { return (width + 7) / 8; }
};

PsfHeader take_psf1_header(Bytes& rest)
{
    constexpr std::uint8_t has_512_glyphs = 1;
    constexpr std::uint8_t has_table_or_sequences = 6;
    const Bytes header = take_part(rest, 4, "header");
    const std::uint8_t mode = header[2];
    return {.count = (mode & has_512_glyphs) != 0 ? 512U : 256U,
            .glyph_bytes = header[3],
            .width = 8,
            .height = header[3],
            .has_table = (mode & has_table_or_sequences) != 0};
}

PsfHeader take_psf2_header(Bytes& rest)
{
    constexpr std::uint32_t shortest = 32;
    const Bytes header = take_part(rest, shortest, "header");
    const auto field = [&](std::size_t place) {
        return little_endian(header.subspan(4 * place, 4));
    };
    if (field(2) < shortest)
        throw Damage("its header claims to have only {} bytes", field(2));
    take_part(rest, field(2) - shortest, "header");
    return {.version = 2,
            .count = field(4),
            .glyph_bytes = field(5),
            .width = field(7),
            .height = field(6),
            .has_table = (field(3) & 1) != 0};
}

PsfHeader take_header(Bytes& rest)
{
    const PsfHeader header =
        begins_with(rest, psf1_magic) ? take_psf1_header(rest) : take_psf2_header(rest);
    if (std::min(header.width, header.height) < 1 ||
        std::max(header.width, header.height) > longest_psf_side)
        throw Damage("its glyphs cannot be {}x{} dots", header.width, header.height);
    if (header.glyph_bytes < header.stride() * header.height)
        throw Damage("{} bytes cannot hold a glyph of {}x{} dots", header.glyph_bytes, header.width,
                     header.height);
    if (header.count == 0)
        throw Damage("it has no glyphs");
    return header;
}

/// Version 1 marks up its Unicode table with these two values. take_table_entry() converts version
/// 2's markers to the same values.
constexpr char32_t start_of_sequence = 0xfffe;
constexpr char32_t end_of_glyph = 0xffff;

char32_t take_table_entry(Bytes& rest, int version)
{
    constexpr std::string_view part = "Unicode table";
    if (version == 1)
        return little_endian(take_part(rest, 2, part));
    if (rest.empty() || rest.front() >= 0xfe)
        return 0xff00U | take_part(rest, 1, part).front();

    std::string_view text(reinterpret_cast<const char*>(rest.data()), rest.size());
    const std::optional<char32_t> character = take_utf8(text);
    if (!character)
        throw Damage("its Unicode table is not UTF-8");
    rest = rest.last(text.size());
    // In UTF-8 those two values are characters like any other, and ones that no text has.
    return *character == start_of_sequence || *character == end_of_glyph ? 0 : *character;
}

/// A face that takes its glyphs from a PSF file, which is a font of the Linux console.
class PsfFace : public Face {
public:
    PsfFace(Bytes file, int size) : header_(take_header(file))
    {
        const Bytes dots =
            take_part(file, std::uint64_t{header_.count} * header_.glyph_bytes, "glyphs");
        dots_.assign(dots.begin(), dots.end());
        if (header_.has_table)
            read_table(file);
        else
            guess_table();
        zoom_ = std::max(1, std::min(size / height(), largest_size / width()));
        ascent_ = find_baseline();
    }

    int line_height() const override { return height() * zoom_; }
    int descent() const override { return (height() - ascent_) * zoom_; }
    bool is_scalable() const override { return false; }

    unsigned index_of(char32_t character) const override
    {
        const auto found = indices_.find(character);
        return found != indices_.end() ? found->second : missing;
    }

    const Glyph& glyph(unsigned index) override
    {
        return glyphs_.get(index, [&] {
            return enlarged({index == missing ? box() : picture_at(index), 0, ascent_, width()},
                            zoom_);
        });
    }

    FT_FaceRec_* handle() const override { return nullptr; }
    int load_flags() const override { return 0; }

private:
    int width() const { return static_cast<int>(header_.width); }
    int height() const { return static_cast<int>(header_.height); }

    void add(char32_t character, std::uint32_t place)
    {
        if (place < header_.count)
            indices_.emplace(character, place + 1);
    }

    /// Reads the Unicode table. For each glyph, it lists single characters and then sequences of
    /// several characters. The sequences are ignored.
    void read_table(Bytes table)
    {
        bool in_sequences = false;
        for (std::uint32_t place = 0; place < header_.count;) {
            const char32_t entry = take_table_entry(table, header_.version);
            if (entry == end_of_glyph)
                ++place;
            else if (entry != start_of_sequence && !in_sequences)
                add(entry, place);
            in_sequences = entry != end_of_glyph && (in_sequences || entry == start_of_sequence);
        }
    }

    /// Without a Unicode table, only the ASCII glyphs are known. The other glyphs are used only if
    /// they are in the order of code page 437. A full block at code 0xDB shows that they are.
    void guess_table()
    {
        for (char32_t character = U' '; character <= U'~'; ++character)
            add(character, character);
        constexpr std::uint32_t full_block = 0xdb;
        if (header_.count <= full_block ||
            picture_at(full_block + 1) != pixel::Image(width(), height(), pixel::black))
            return;
        for (std::uint32_t place = 0x80; const char32_t character : code_page_437)
            add(character, place++);
    }

    /// The PSF format has no baseline, but glyphs from other fonts need one to line up with. The
    /// bottom of the letter H is used.
    int find_baseline() const
    {
        if (!has(U'H'))
            return height();
        const pixel::Image letter = picture_at(index_of(U'H'));
        const auto last_ink = std::find(letter.pixels.rbegin(), letter.pixels.rend(), pixel::black);
        return height() - static_cast<int>(last_ink - letter.pixels.rbegin()) / width();
    }

    pixel::Image picture_at(unsigned index) const
    {
        const Bytes bytes = Bytes(dots_).subspan(std::size_t{index - 1} * header_.glyph_bytes);
        pixel::Image picture(width(), height());
        for (int y = 0; y < height(); ++y) {
            for (int x = 0; x < width(); ++x) {
                if ((bytes[y * header_.stride() + x / 8] >> (7 - x % 8) & 1) != 0)
                    picture.at(x, y) = pixel::black;
            }
        }
        return picture;
    }

    pixel::Image box() const
    {
        pixel::Image picture(width(), height());
        fill(picture, {0, 1, width() - 1, ascent_ - 1}, pixel::black);
        fill(picture, {1, 2, width() - 3, ascent_ - 3}, pixel::white);
        return picture;
    }

    PsfHeader header_;
    std::vector<std::uint8_t> dots_;
    /// An index is one more than the glyph's place in the file, since 0 is `missing`.
    std::map<char32_t, unsigned> indices_;
    int zoom_ = 1;
    int ascent_ = 0;
    GlyphCache glyphs_;
};

} // namespace

bool is_psf(Bytes file)
{
    return begins_with(file, psf1_magic) || begins_with(file, psf2_magic);
}

std::unique_ptr<Face> open_psf(Bytes file, const FaceSpec& spec)
{
    try {
        return std::make_unique<PsfFace>(file, spec.size);
    } catch (const Damage& damage) {
        throw Error("the console font {} is damaged: {}; get a new copy of it", spec.path,
                    damage.what());
    }
}

} // namespace lcdfb::font
