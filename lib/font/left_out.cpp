// In a build without fonts, this file takes the place of the code that uses FreeType, fontconfig
// and HarfBuzz. Each function throws an error that says so.

#include "base/error.hpp"
#include "font/catalogue.hpp"
#include "font/shaper.hpp"

namespace lcdfb::font {
namespace {

[[noreturn]] void refuse_text()
{
    throw Error("text on a graphic panel needs fonts, which were left out of this lcdfb; install "
                "the full package, or build with -DLCDFB_WITH_FONTS=ON");
}

} // namespace

std::unique_ptr<Catalogue> open_catalogue()
{
    refuse_text();
}

std::unique_ptr<Face> open_face(const FaceSpec& /*spec*/)
{
    refuse_text();
}

std::unique_ptr<Shaper> open_shaper()
{
    refuse_text();
}

} // namespace lcdfb::font
