// This file decodes XBM, and the C arrays that Arduino's libraries draw. Most such arrays do not
// state their bit order. Each order is therefore tried, and the one that gives the most regular
// picture is taken.

#include "base/log.hpp"
#include "base/names.hpp"
#include "codec/c_source.hpp"
#include "codec/decoders.hpp"

#include <array>
#include <cmath>

namespace lcdfb::codec {
namespace {

enum class Order {
    xbm,   ///< Rows, with the lowest bit on the left.
    gfx,   ///< Rows, with the highest bit on the left.
    pages, ///< A byte is a column of 8 dots, with the lowest bit at the top.
};
constexpr std::array order_names{"xbm", "gfx", "pages"};

/// One way to read an array as a picture: a size and a bit order.
struct Reading {
    const CSource::Array* array = nullptr;
    int width = 0;
    int height = 0;
    Order order = Order::xbm;
    double cost = 0;

    std::int64_t stride() const
    {
        const std::int64_t dots = width;
        return order == Order::pages ? dots
               : array->has_words    ? (dots + 15) / 16 * 2
                                     : (dots + 7) / 8;
    }

    /// Returns whether the array has the right length for this size. An XBM array may have a few
    /// spare values, but a whole spare row means that the size is wrong.
    bool fits(bool is_xbm) const
    {
        const std::int64_t spare = std::ssize(array->bytes) -
                                   stride() * (order == Order::pages ? (height + 7LL) / 8 : height);
        return width > 0 && height > 0 && (order == Order::xbm || !array->has_words) &&
               spare >= 0 && spare < (is_xbm && order == Order::xbm ? stride() : 1);
    }

    int bit(int x, int y) const
    {
        const auto row = static_cast<int>(stride());
        if (order == Order::pages)
            return array->bytes[y / 8 * row + x] >> y % 8 & 1;
        return array->bytes[y * row + x / 8] >> (order == Order::xbm ? x % 8 : 7 - x % 8) & 1;
    }

    /// Measures how irregular the picture is. The result is the number of bits that it takes to
    /// encode the picture, if each dot is predicted from four neighbours `step` dots away. Only the
    /// middle rows of a large picture are measured.
    double cost_at(int step) const
    {
        const int rows = std::max(8, (1 << 18) / width / 8 * 8);
        const int top = std::max(0, height - rows) / 16 * 8;
        const auto at = [&](int x, int y) {
            return x >= 0 && x < width && y >= 0 ? bit(x, y) : bit(0, 0);
        };
        std::array<std::array<double, 2>, 16> seen{};
        double bits = 0;
        for (int y = top; y < std::min(height, top + rows); ++y) {
            for (int x = 0; x < width; ++x) {
                auto& counts = seen[at(x - step, y) | at(x - step, y - step) << 1 |
                                    at(x, y - step) << 2 | at(x + step, y - step) << 3];
                bits -= std::log2((counts[bit(x, y)] + 0.5) / (counts[0] + counts[1] + 1));
                ++counts[bit(x, y)];
            }
        }
        return bits;
    }

    pixel::Image dots(bool set_is_black) const
    {
        pixel::Image picture(width, height);
        for (int y = 0; y < height; ++y) {
            for (int x = 0; x < width; ++x)
                picture.at(x, y) = (bit(x, y) != 0) == set_is_black ? pixel::black : pixel::white;
        }
        return picture;
    }
};

/// Finds the first bitmap in C source text, and works out its size and bit order.
class ArrayReader {
public:
    explicit ArrayReader(Input& input)
        : input_(input), text_(lower_case(input.take_rest(buffered_bytes))),
          source_(scan_c_source(text_))
    {
    }

    pixel::Image read()
    {
        std::vector<Reading> readings;
        for (const CSource::Array& array : source_.arrays) {
            const std::vector<Reading> own = readings_of(array, sizes_for(array));
            if (!readings.empty() && !own.empty()) {
                log::warning("{} holds several bitmaps, and only the first is shown; put another "
                             "in a file of its own to show it",
                             input_.name());
                break;
            }
            readings.insert(readings.end(), own.begin(), own.end());
        }
        const bool size_is_stated = !readings.empty();
        if (!size_is_stated && !source_.arrays.empty() && !is_xbm(source_.arrays.front()))
            readings = guess_size(source_.arrays.front());
        if (readings.empty())
            refuse();
        return choose(readings, size_is_stated);
    }

private:
    bool mentions(std::string_view words) const { return text_.find(words) != text_.npos; }
    static bool is_xbm(const CSource::Array& array)
    {
        return array.name.ends_with("_bits") && !array.is_binary;
    }

    /// Returns the sizes to try for the array. A size that fits is returned alone if it is stated
    /// beside "order:" or has the array's name. Otherwise all sizes are returned, beginning with
    /// the nearest one before the array.
    std::vector<CSource::Size> sizes_for(const CSource::Array& array) const
    {
        std::vector<CSource::Size> sizes = source_.sizes;
        std::reverse(sizes.begin(), sizes.begin() + static_cast<int>(array.sizes_before));
        for (const std::string& name :
             {std::string("order:"), array.name, array.name.substr(0, array.name.rfind('_'))}) {
            const auto own = std::ranges::find(sizes, name, &CSource::Size::name);
            if (!name.empty() && own != sizes.end() && !readings_of(array, {*own}).empty())
                return {*own};
        }
        return sizes;
    }

    /// LCD Assistant is mostly used for whole screens, and may put the size in the first two bytes.
    std::vector<Reading> guess_size(CSource::Array& array) const
    {
        const std::vector<std::uint8_t> bytes = array.bytes;
        auto readings = readings_of(array, {{"", 128, 64}, {"", 128, 32}, {"", 84, 48}});
        if (readings.empty() && bytes.size() > 2) {
            array.bytes.assign(bytes.begin() + 2, bytes.end());
            readings = readings_of(array, {{"", bytes[0], bytes[1]}});
        }
        if (readings.empty())
            array.bytes = bytes;
        return readings;
    }

    /// Returns the readings that fit the array, with the most likely one first.
    std::vector<Reading> readings_of(const CSource::Array& array,
                                     const std::vector<CSource::Size>& sizes) const
    {
        constexpr std::size_t most = 12;
        const int usual = is_xbm(array) || for_u8g2_ ? 0 : from_assistant_ ? 2 : 1;
        std::vector<Reading> readings;
        for (const CSource::Size& size : sizes) {
            for (int i = usual; i < usual + 3 && readings.size() < most; ++i) {
                const Reading reading{&array, size.width, size.height, static_cast<Order>(i % 3)};
                if (reading.fits(is_xbm(array)) && stated_.value_or(reading.order) == reading.order)
                    readings.push_back(reading);
            }
        }
        return readings;
    }

    pixel::Image choose(std::vector<Reading>& readings, bool size_is_stated) const
    {
        // Ordered dither repeats itself after four dots, and looks regular in any order.
        bool is_patterned = false;
        for (Reading& reading : readings) {
            Limit{"XBM and C arrays"}.check(input_, reading.width, reading.height);
            const double plain = reading.cost_at(1);
            reading.cost = std::min(plain, reading.cost_at(4));
            is_patterned = is_patterned || reading.cost < plain;
        }
        // Chance alone makes a difference of some bits, and more in a large picture.
        const auto beats = [](const Reading& one, const Reading& other) {
            return other.cost - one.cost > 16 + one.cost / 50;
        };
        const Reading& usual = readings.front();
        // A plain XBM file, as X11 and GIMP write it or u8g2 takes it, is always read in the order
        // xbm. Other sketches may name an array like XBM's and yet use another order.
        const bool surely_xbm = is_xbm(*usual.array) && usual.order == Order::xbm &&
                                (for_u8g2_ || (!mentions("const") && !mentions("progmem")));
        const Reading& best = *std::ranges::min_element(readings, {}, &Reading::cost);
        const Reading& chosen = !surely_xbm && beats(best, usual) ? best : usual;

        // image2cpp sets the bits of white pixels, as Adafruit's library lights them.
        const bool black = from_assistant_ || (chosen.order == Order::xbm && !from_image2cpp_);
        pixel::Image picture = chosen.dots(black);
        const auto is_ruled_out = [&](const Reading& other) {
            return &other == &chosen || (!is_patterned && beats(chosen, other)) ||
                   other.dots(black) == picture;
        };
        const bool is_sure = surely_xbm ? is_patterned || !beats(best, usual)
                                        : std::ranges::all_of(readings, is_ruled_out);
        if (!is_sure || !size_is_stated)
            log::warning("{0} is taken for {1}x{2} dots in the order '{3}'; to confirm or correct "
                         "that, add a line such as `// {1}x{2}, order: {3}`; the orders are gfx "
                         "(Adafruit), xbm (u8g2) and pages (vertical bytes)",
                         input_.name(), chosen.width, chosen.height,
                         order_names.at(static_cast<int>(chosen.order)));
        return picture;
    }

    std::optional<Order> stated_order() const
    {
        for (int i = 0; i < std::ssize(order_names); ++i) {
            if (mentions(fmt::format("order: {}", order_names.at(i))))
                return static_cast<Order>(i);
        }
        return std::nullopt;
    }

    [[noreturn]] void refuse() const
    {
        if (source_.arrays.empty())
            input_.refuse_damaged("it has no whole array of bytes");
        throw Error(
            "{} states no size that fits its array of {} bytes at one bit a dot; add a line "
            "such as `// 48x24` with the true size, or convert the picture to PNG",
            input_.name(), source_.arrays.front().bytes.size());
    }

    Input& input_;
    std::string text_;
    CSource source_;
    std::optional<Order> stated_ = stated_order();
    bool from_assistant_ = mentions("lcd assistant");
    bool from_image2cpp_ = mentions("epd_bitmap") || mentions("px\n") || mentions("px\r");
    bool for_u8g2_ = mentions("u8g") || mentions("u8x8") || mentions("xbm");
};

} // namespace

Picture read_c_array(Input& input, const DecodeOptions& /*options*/)
{
    return {ArrayReader(input).read()};
}

} // namespace lcdfb::codec
