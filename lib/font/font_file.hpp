#pragma once

#include "base/mapping.hpp"
#include "base/types.hpp"

#include <memory>
#include <string>
#include <vector>

namespace lcdfb::font {

/// The bytes of a font, unpacked if its file is gzipped. They stay in place when this is moved.
class FontFile {
public:
    explicit FontFile(const std::string& path);

    /// Empty if the file is not a plain one.
    Bytes bytes() const { return mapped_ ? Bytes(mapped_->bytes()) : Bytes(unpacked_); }

private:
    std::shared_ptr<const Mapping> mapped_;
    std::vector<std::uint8_t> unpacked_;
};

} // namespace lcdfb::font
