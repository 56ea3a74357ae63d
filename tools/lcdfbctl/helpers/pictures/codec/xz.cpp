#include "codec/xz.hpp"

#include "base/error.hpp"

#include <lzma.h>

#include <array>
#include <memory>

namespace lcdfb::codec {

std::string read_unpacked(Input& input, std::size_t limit)
{
    std::string packed = input.take_rest(limit);
    if (!packed.starts_with(xz_signature))
        return packed;

    lzma_stream stream{};
    const std::unique_ptr<lzma_stream, decltype(&lzma_end)> owner(&stream, lzma_end);
    lzma_ret result = lzma_stream_decoder(&stream, limit, LZMA_CONCATENATED);
    stream.next_in = reinterpret_cast<const std::uint8_t*>(packed.data());
    stream.avail_in = packed.size();

    std::string unpacked;
    while (result == LZMA_OK) {
        std::array<char, 65536> chunk;
        stream.next_out = reinterpret_cast<std::uint8_t*>(chunk.data());
        stream.avail_out = chunk.size();
        result = lzma_code(&stream, LZMA_FINISH);
        unpacked.append(chunk.data(), chunk.size() - stream.avail_out);
        if (unpacked.size() > limit)
            throw Error("{} unpacks to more than the limit of {} MiB; use a smaller file",
                        input.name(), limit >> 20);
    }
    if (result != LZMA_STREAM_END)
        throw Error("cannot unpack {}: it is damaged or cut short; copy it again", input.name());
    return unpacked;
}

} // namespace lcdfb::codec
