#pragma once

#include "codec/input.hpp"

namespace lcdfb::codec {

constexpr std::string_view xz_signature = "\3757zXZ";

/// All that is left of the input, unpacked if it is xz. Throws past `limit` bytes.
std::string read_unpacked(Input& input, std::size_t limit);

} // namespace lcdfb::codec
