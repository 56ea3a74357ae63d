#pragma once

#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

namespace lcdfb::codec {

/// What a piece of C source says about bitmaps.
struct CSource {
    struct Array {
        std::string name;
        std::vector<std::uint8_t> bytes;
        bool has_words = false; ///< Of 16 bits, as in X10. Each is two bytes, the low one first.
        bool is_binary = false; ///< Written in ones and zeros.
        std::size_t sizes_before = 0;
    };
    struct Size {
        /// What its constants have before "width" and "height"; or "order:" if its comment has
        /// that.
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
