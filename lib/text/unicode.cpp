#include "text/unicode.hpp"

#include "base/unicode.hpp"

#include <utf8proc.h>

#include <algorithm>
#include <cstdlib>
#include <memory>
#include <new>

namespace lcdfb::text {
namespace {

constexpr char32_t first_mark = U'\u0300';
constexpr char32_t soft_hyphen = U'\u00ad';

const utf8proc_property_t& property_of(char32_t character)
{
    return *utf8proc_get_property(static_cast<utf8proc_int32_t>(character));
}

} // namespace

std::u32string compose(std::u32string text)
{
    if (std::ranges::all_of(text, [](char32_t each) { return each < first_mark; }))
        return text;

    MarkLimit limit;
    std::u32string admitted;
    for (const char32_t character : text) {
        if (limit.admits(character))
            admitted += character;
    }

    const std::string bytes = encode_utf8(admitted);
    utf8proc_uint8_t* composed = nullptr;
    const utf8proc_ssize_t size =
        utf8proc_map(reinterpret_cast<const utf8proc_uint8_t*>(bytes.data()), std::ssize(bytes),
                     &composed, static_cast<utf8proc_option_t>(UTF8PROC_STABLE | UTF8PROC_COMPOSE));
    const std::unique_ptr<void, void (*)(void*)> owner(composed, std::free);
    if (size < 0)
        throw std::bad_alloc(); // The bytes are valid, so nothing else can fail.
    return decode_utf8({reinterpret_cast<const char*>(composed), static_cast<std::size_t>(size)});
}

Decomposition::Decomposition(char32_t character) : parts_{character}, size_(1)
{
    std::array<utf8proc_int32_t, longest> found{};
    const utf8proc_ssize_t count = utf8proc_decompose_char(
        static_cast<utf8proc_int32_t>(character), found.data(), longest,
        static_cast<utf8proc_option_t>(UTF8PROC_DECOMPOSE | UTF8PROC_COMPAT), nullptr);
    if (count > 0 && count <= std::ssize(found)) {
        size_ = static_cast<std::size_t>(count);
        std::ranges::copy(found, parts_.begin());
    }
}

bool is_assigned(char32_t character)
{
    const int category = property_of(character).category;
    return category != UTF8PROC_CATEGORY_CN && category != UTF8PROC_CATEGORY_CO;
}

bool is_letter(char32_t character)
{
    const int category = property_of(character).category;
    return category >= UTF8PROC_CATEGORY_LU && category <= UTF8PROC_CATEGORY_LO;
}

bool is_mark(char32_t character)
{
    const int category = property_of(character).category;
    return category == UTF8PROC_CATEGORY_MN || category == UTF8PROC_CATEGORY_ME;
}

bool is_invisible(char32_t character)
{
    // Terminals show a soft hyphen.
    return character > soft_hyphen && property_of(character).ignorable != 0;
}

bool is_attached(char32_t character)
{
    if (character < first_mark)
        return false;
    const utf8proc_property_t& property = property_of(character);
    return takes_no_room(character) || property.category == UTF8PROC_CATEGORY_MC ||
           property.category == UTF8PROC_CATEGORY_CF ||
           property.boundclass == UTF8PROC_BOUNDCLASS_EXTEND ||
           property.boundclass == UTF8PROC_BOUNDCLASS_V ||
           property.boundclass == UTF8PROC_BOUNDCLASS_T;
}

bool is_wide(char32_t character)
{
    return property_of(character).charwidth == 2;
}

bool is_full_width_form(char32_t character)
{
    return property_of(character).decomp_type == UTF8PROC_DECOMP_TYPE_WIDE;
}

bool is_half_width_form(char32_t character)
{
    return property_of(character).decomp_type == UTF8PROC_DECOMP_TYPE_NARROW;
}

bool is_right_to_left(char32_t character)
{
    switch (property_of(character).bidi_class) {
    case UTF8PROC_BIDI_CLASS_R:
    case UTF8PROC_BIDI_CLASS_AL:
    case UTF8PROC_BIDI_CLASS_AN:
    case UTF8PROC_BIDI_CLASS_RLE:
    case UTF8PROC_BIDI_CLASS_RLI:
    case UTF8PROC_BIDI_CLASS_RLO:
        return true;
    default:
        return false;
    }
}

bool MarkLimit::admits(char32_t character)
{
    run_ = is_attached(character) ? std::min(run_, longest_run) + 1 : 0;
    return run_ <= longest_run;
}

} // namespace lcdfb::text
