#include "text/encoding.hpp"

#include "base/unicode.hpp"

#include <iconv.h>

#include <array>
#include <cerrno>
#include <cstdint>

namespace lcdfb::text {
namespace {

/// Null if there is none.
iconv_t open_converter(const char* to, const char* from)
{
    iconv_t opened = ::iconv_open(to, from);
    return reinterpret_cast<std::intptr_t>(opened) != -1 ? opened : nullptr;
}

/// Each unit of the input that cannot be converted becomes `substitute`.
template <typename To, typename From>
std::basic_string<To> convert(iconv_t converter, std::basic_string_view<From> input, To substitute)
{
    std::basic_string<To> output;
    // False if it stopped at bad input. With no input, it gives up what it has held back.
    const auto run = [&](char** in, std::size_t* in_left) {
        for (;;) {
            std::array<To, 4096> buffer;
            char* out = reinterpret_cast<char*>(buffer.data());
            std::size_t room = sizeof buffer;
            const bool stopped = ::iconv(converter, in, in_left, &out, &room) == SIZE_MAX;
            const bool is_full = stopped && errno == E2BIG;
            output.append(buffer.data(), buffer.size() - room / sizeof(To));
            if (!is_full)
                return !stopped;
        }
    };

    std::basic_string<From> copy(input); // iconv() does not take const.
    char* in = reinterpret_cast<char*>(copy.data());
    std::size_t in_left = copy.size() * sizeof(From);
    for (;;) {
        const bool is_whole = run(&in, &in_left);
        if (!run(nullptr, nullptr) || !is_whole)
            output += substitute;
        if (in_left <= sizeof(From))
            return output;
        in += sizeof(From);
        in_left -= sizeof(From);
    }
}

} // namespace

std::optional<Encoding> Encoding::open(const std::string& name)
{
    // To iconv, no name means the locale's charset.
    if (name.empty())
        return std::nullopt;
    Converter decoder(open_converter("WCHAR_T", name.c_str()), ::iconv_close);
    Converter encoder(open_converter(name.c_str(), "WCHAR_T"), ::iconv_close);
    if (!decoder || !encoder)
        return std::nullopt;
    return Encoding(std::move(decoder), std::move(encoder));
}

std::u32string Encoding::decode(std::string_view bytes)
{
    return convert(decoder_.get(), bytes, replacement_character);
}

std::string Encoding::encode(std::u32string_view text)
{
    return convert(encoder_.get(), text, '?');
}

} // namespace lcdfb::text
