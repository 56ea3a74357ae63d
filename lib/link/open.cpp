#include "link/link.hpp"

namespace lcdfb::link {

// Each of these functions is defined in the file of its framing.
using Opener = std::unique_ptr<Link>(port::Board&, const Wiring&, const BusTiming&);
Opener open_spi, open_sync_byte, open_i2c_control, open_parallel, open_pcf8574, open_mcp230xx;

std::unique_ptr<Link> open(port::Board& board, const Wiring& wiring, const BusTiming& timing)
{
    switch (wiring.framing) {
    case Framing::dc_line:
    case Framing::length_prefixed:
    case Framing::nine_bit:
        return open_spi(board, wiring, timing);
    case Framing::sync_byte:
        return open_sync_byte(board, wiring, timing);
    case Framing::i2c_control:
        return open_i2c_control(board, wiring, timing);
    case Framing::pcf8574:
        return open_pcf8574(board, wiring, timing);
    case Framing::mcp23008:
    case Framing::mcp23017:
        return open_mcp230xx(board, wiring, timing);
    case Framing::parallel_8080:
    case Framing::parallel_6800:
    case Framing::parallel_6800_nibbles:
        break;
    }
    return open_parallel(board, wiring, timing);
}

} // namespace lcdfb::link
