#pragma once

#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

namespace lcdfb::codec {

/// The arrays and the sizes found in a C source file, from which a bitmap can be read.
struct CSource {
    struct Array {
        std::string name;
        std::vector<std::uint8_t> bytes;
        /// The values have 16 bits, as in X10. Each is stored as two bytes, low byte first.
        bool has_words = false;
        bool is_binary = false; ///< Written in ones and zeros.
        std::size_t sizes_before = 0;
    };
    struct Size {
        /// The part of the constants' names before "width" and "height". It is "order:" for a size
        /// from a comment that also states the order.
        std::string name;
        int width = 0;
        int height = 0;
    };

    std::vector<Array> arrays; ///< Only those that hold nothing but numbers, and are closed.
    std::vector<Size> sizes;   ///< From constants, and from "48x24" in a comment or a name.
};

/// The text must be in lower case.
CSource scan_c_source(std::string_view text);

} // namespace lcdfb::codec
