#include "font/font_file.hpp"

#include "base/unique_fd.hpp"
#include "font/freetype.hpp"

#include <fcntl.h>
#include <sys/stat.h>

#include <cstdlib>
#include <map>
#include <mutex>

namespace lcdfb::font {
namespace {

constexpr std::size_t largest_unpacked_font = std::size_t{64} << 20;

/// FreeType reads a gzipped font by itself, but unpacks it again from the start for each glyph.
/// Empty if the bytes are something else.
std::vector<std::uint8_t> unpack(Bytes packed)
{
    constexpr std::size_t size_field = 4; // The last of a gzip file, low byte first.
    if (packed.size() < size_field || packed[0] != 0x1f || packed[1] != 0x8b)
        return {};
    FT_ULong size = 0;
    for (std::size_t i = 1; i <= size_field; ++i)
        size = size << 8 | packed[packed.size() - i];
    if (size == 0 || size > largest_unpacked_font)
        return {};

    FT_MemoryRec_ memory{
        .alloc = [](FT_Memory, long bytes) { return std::malloc(bytes); },
        .free = [](FT_Memory, void* block) { std::free(block); },
    };
    std::vector<std::uint8_t> font(size);
    if (freetype().FT_Gzip_Uncompress(&memory, font.data(), &size, packed.data(), packed.size()) !=
        0)
        return {};
    return font;
}

/// One mapping for all sizes of a font. FreeType would map the file for each, and its pages would
/// count as resident that many times. Null if the file is not a plain one.
std::shared_ptr<const Mapping> share_file(const std::string& path)
{
    static std::mutex mutex;
    static std::map<std::tuple<dev_t, ino_t, off_t>, std::weak_ptr<const Mapping>> mappings;

    const UniqueFd file(::open(path.c_str(), O_RDONLY | O_NONBLOCK | O_CLOEXEC));
    struct stat status {};
    if (!file || ::fstat(file.get(), &status) < 0 || !S_ISREG(status.st_mode) ||
        status.st_size == 0)
        return nullptr;

    const std::scoped_lock lock(mutex);
    std::erase_if(mappings, [](const auto& entry) { return entry.second.expired(); });
    std::weak_ptr<const Mapping>& known = mappings[{status.st_dev, status.st_ino, status.st_size}];
    std::shared_ptr<const Mapping> mapping = known.lock();
    if (!mapping)
        known = mapping = std::make_shared<const Mapping>(
            file.get(), static_cast<std::size_t>(status.st_size), Mapping::Access::read);
    return mapping;
}

} // namespace

FontFile::FontFile(const std::string& path) : mapped_(share_file(path))
{
    unpacked_ = unpack(bytes());
    if (!unpacked_.empty())
        mapped_.reset();
}

} // namespace lcdfb::font
