#pragma once

#include "base/mapping.hpp"
#include "base/types.hpp"

#include <memory>
#include <string>
#include <vector>

namespace lcdfb::font {

/// Holds the bytes of a font file. A gzipped file is unpacked.
class FontFile {
public:
    /// All sizes of a font share one FontFile, so that its memory is used only once. The result has
    /// no bytes if the path is not a regular file that can be opened.
    static std::shared_ptr<const FontFile> open(const std::string& path);

    explicit FontFile(Mapping mapping);

    Bytes bytes() const { return unpacked_.empty() ? Bytes(mapping_.bytes()) : Bytes(unpacked_); }

private:
    std::vector<std::uint8_t> unpacked_;
    Mapping mapping_;
};

} // namespace lcdfb::font
