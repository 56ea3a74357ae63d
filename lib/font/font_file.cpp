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

/// Unpacks a gzipped font, or returns nothing if the bytes are not gzipped. FreeType can read such
/// a font itself, but it unpacks the file again from the start for each glyph.
std::vector<std::uint8_t> unpack(Bytes packed)
{
    // A gzip file ends with its unpacked size, low byte first.
    constexpr std::size_t size_field = 4;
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

} // namespace

std::shared_ptr<const FontFile> FontFile::open(const std::string& path)
{
    using Identity = std::tuple<dev_t, ino_t, off_t, time_t, long>;
    static std::mutex mutex;
    static std::map<Identity, std::weak_ptr<const FontFile>> files;

    const UniqueFd fd(::open(path.c_str(), O_RDONLY | O_NONBLOCK | O_CLOEXEC));
    struct stat status {};
    if (!fd || ::fstat(fd.get(), &status) < 0 || !S_ISREG(status.st_mode) || status.st_size == 0)
        return std::make_shared<const FontFile>(Mapping());

    const std::scoped_lock lock(mutex);
    std::erase_if(files, [](const auto& entry) { return entry.second.expired(); });
    std::weak_ptr<const FontFile>& known = files[{status.st_dev, status.st_ino, status.st_size,
                                                  status.st_mtim.tv_sec, status.st_mtim.tv_nsec}];
    std::shared_ptr<const FontFile> file = known.lock();
    if (!file)
        known = file = std::make_shared<const FontFile>(
            Mapping(fd.get(), static_cast<std::size_t>(status.st_size), Mapping::Access::read));
    return file;
}

FontFile::FontFile(Mapping mapping) : unpacked_(unpack(mapping.bytes()))
{
    if (unpacked_.empty())
        mapping_ = std::move(mapping);
}

} // namespace lcdfb::font
