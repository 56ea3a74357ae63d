#include "codec/limit.hpp"

#include "base/error.hpp"
#include "pixel/image.hpp"

namespace lcdfb::codec {

bool Limit::allows(std::int64_t width, std::int64_t height) const
{
    return width > 0 && height > 0 && width <= pixel::longest_side &&
           height <= pixel::longest_side && width * height <= megapixels * std::int64_t{1'000'000};
}

void Limit::check_size(const Input& input, std::int64_t width, std::int64_t height) const
{
    if (width <= 0 || height <= 0)
        throw Error("{} is {}x{} and so has no pixels; check what wrote it", input.name(), width,
                    height);
    if (!allows(width, height))
        throw Error("{} is {}x{}, over the limit of {} megapixels and {} pixels a side for {}; "
                    "scale it down first",
                    input.name(), width, height, megapixels, pixel::longest_side, format);
}

void Limit::check_bytes(const Input& input, std::uint64_t count) const
{
    if (count > bytes())
        throw Error("{} is larger than the limit of {} MiB for {}; scale it down first",
                    input.name(), mebibytes, format);
}

void Limit::check_file(const Input& input) const
{
    if (input.file())
        check_bytes(input, input.file()->size);
}

} // namespace lcdfb::codec
