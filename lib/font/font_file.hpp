#pragma once

#include "base/mapping.hpp"
#include "base/types.hpp"

#include <memory>
#include <string>
#include <vector>

namespace lcdfb::font {

/// The bytes of a font, unpacked if its file is gzipped.
class FontFile {
public:
    /// All sizes of a font share one, or its memory would count that many times. It has no bytes if
    /// the file is not a plain one.
    static std::shared_ptr<const FontFile> open(const std::string& path);

    explicit FontFile(Mapping mapping);

    Bytes bytes() const { return unpacked_.empty() ? Bytes(mapping_.bytes()) : Bytes(unpacked_); }

private:
    std::vector<std::uint8_t> unpacked_;
    Mapping mapping_;
};

} // namespace lcdfb::font
