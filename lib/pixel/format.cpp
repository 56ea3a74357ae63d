#include "pixel/format.hpp"

#include "pixel/luma.hpp"

#include <array>
#include <cstring>

namespace lcdfb::pixel {
namespace {

struct FormatInfo {
    std::string_view name;
    int bits;
};

constexpr std::array<FormatInfo, 5> formats{
    {{"gray8", 8}, {"mono1", 1}, {"rgb565", 16}, {"xrgb8888", 32}, {"text", 32}}};

template <typename Value>
Value read_pixel(const std::uint8_t* row, int x)
{
    Value value;
    std::memcpy(&value, row + x * sizeof value, sizeof value);
    return value;
}

template <typename Value>
void write_pixel(std::uint8_t* row, int x, Value value)
{
    std::memcpy(row + x * sizeof value, &value, sizeof value);
}

void row_to_gray(Format format, const std::uint8_t* row, int left, int right, std::uint8_t* gray)
{
    switch (format) {
    case Format::gray8:
        std::copy(row + left, row + right, gray + left);
        break;
    case Format::mono1:
        for (int x = left; x < right; ++x)
            gray[x] = (row[x / 8] & 0x80 >> x % 8) != 0 ? white : black;
        break;
    case Format::rgb565:
        for (int x = left; x < right; ++x) {
            const unsigned value = read_pixel<std::uint16_t>(row, x);
            const unsigned red = value >> 11;
            const unsigned green = value >> 5 & 0x3f;
            const unsigned blue = value & 0x1f;
            gray[x] = static_cast<std::uint8_t>(
                luma(red << 3 | red >> 2, green << 2 | green >> 4, blue << 3 | blue >> 2));
        }
        break;
    case Format::xrgb8888:
        for (int x = left; x < right; ++x) {
            const auto value = read_pixel<std::uint32_t>(row, x);
            gray[x] = static_cast<std::uint8_t>(
                luma(value >> 16 & 0xff, value >> 8 & 0xff, value & 0xff));
        }
        break;
    case Format::text:
        break;
    }
}

void row_from_gray(const std::uint8_t* gray, int width, Format format, std::uint8_t* row)
{
    switch (format) {
    case Format::gray8:
        std::copy_n(gray, width, row);
        break;
    case Format::mono1:
        std::fill_n(row, stride_of(format, width), 0xff);
        for (int x = 0; x < width; ++x) {
            if (gray[x] <= white / 2)
                row[x / 8] &= static_cast<std::uint8_t>(~(0x80 >> x % 8));
        }
        break;
    case Format::rgb565:
        for (int x = 0; x < width; ++x)
            write_pixel(row, x,
                        static_cast<std::uint16_t>((gray[x] >> 3) * 0x0801 | gray[x] >> 2 << 5));
        break;
    case Format::xrgb8888:
        for (int x = 0; x < width; ++x)
            write_pixel<std::uint32_t>(row, x, 0xff000000U | gray[x] * 0x010101U);
        break;
    case Format::text:
        break;
    }
}

} // namespace

std::string_view name_of(Format format)
{
    return formats[static_cast<std::size_t>(format)].name;
}

std::optional<Format> format_named(std::string_view name)
{
    const auto found = std::ranges::find(formats, name, &FormatInfo::name);
    if (found == formats.end())
        return std::nullopt;
    return static_cast<Format>(found - formats.begin());
}

std::vector<std::string> format_names()
{
    std::vector<std::string> names(formats.size());
    std::ranges::transform(formats, names.begin(), &FormatInfo::name);
    return names;
}

std::size_t stride_of(Format format, int width)
{
    return (static_cast<std::size_t>(width) * formats[static_cast<std::size_t>(format)].bits + 7) /
           8;
}

void to_gray(Format format, Bytes buffer, Rect area, Image& gray)
{
    const std::size_t stride = stride_of(format, gray.width);
    for (int y = area.y; y < area.bottom(); ++y)
        row_to_gray(format, &buffer[y * stride], area.x, area.right(), gray.row(y));
}

void from_gray(const Image& gray, Format format, std::span<std::uint8_t> buffer)
{
    const std::size_t stride = stride_of(format, gray.width);
    for (int y = 0; y < gray.height; ++y)
        row_from_gray(gray.row(y), gray.width, format, &buffer[y * stride]);
}

} // namespace lcdfb::pixel
