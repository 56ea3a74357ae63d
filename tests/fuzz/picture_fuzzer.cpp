#include "base/error.hpp"
#include "base/file.hpp"
#include "codec/decoders.hpp"
#include "codec/numbers.hpp"
#include "require.hpp"
#include "scaling/backing.hpp"

#include <lzma.h>
#include <sys/mman.h>

namespace {

using namespace lcdfb;

/// A header of a few bytes can ask for more pixels than there is time to look at.
constexpr std::size_t most_pixels = 1 << 16;
constexpr int most_frames = 8;

/// Else hardly any change to a PNG would get past them.
std::string with_right_checksums(std::string file)
{
    std::uint64_t chunk = codec::png_signature.size();
    while (file.starts_with(codec::png_signature)) {
        const std::uint64_t size = codec::number_at(file, chunk, 4, codec::Endian::big);
        if (chunk + size + 12 > file.size())
            break;
        const auto* type = reinterpret_cast<const std::uint8_t*>(&file[chunk + 4]);
        file.replace(chunk + size + 8, 4, codec::big_endian(lzma_crc32(type, size + 4, 0)));
        chunk += size + 12;
    }
    return file;
}

void decode_and_fit(codec::Input& input, bool all_frames)
{
    const scaling::Target target{.width = 40, .height = 24, .dithers_line_art = false};
    scaling::Backing backing(target);
    scaling::FilmFitter fitter(target);
    // With no converter, what is left to gdk-pixbuf is refused.
    const auto frames = codec::open_picture(input, {target.detail(), all_frames});
    for (int count = 0; count < most_frames; ++count) {
        const std::optional<codec::DecodedFrame> frame = frames->next();
        require(frame || count > 0);
        if (!frame || frame->picture.gray.pixels.size() > most_pixels)
            return;
        const auto& [gray, alpha] = frame->picture;
        require(!gray.pixels.empty() && (alpha.pixels.empty() || alpha.bounds() == gray.bounds()));
        const pixel::Image fitted = fitter.fit(backing.flatten(gray, alpha));
        require(fitted.width == target.width && fitted.height == target.height);
    }
}

} // namespace

// NOLINTNEXTLINE(readability-identifier-naming): libFuzzer looks for this name.
extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size)
{
    UniqueFd file(::memfd_create("picture", MFD_CLOEXEC));
    write_all(file.get(), "the picture", with_right_checksums({data, data + size}));
    require(::lseek(file.get(), 0, SEEK_SET) == 0);
    codec::Input input("FILE", std::move(file));
    try {
        decode_and_fit(input, size % 4 != 0);
    } catch (const Error& error) {
        // One line that names the file and gives advice.
        const std::string_view message = error.what();
        require(message.find("FILE") != message.npos && message.find("; ") != message.npos &&
                message.find('\n') == message.npos);
    }
    return 0;
}
