#pragma once

#include "screenshot/screenshot.hpp"
#include "text/parser.hpp"

#include <optional>
#include <string>

namespace lcdfb::commands {

/// The file that `screenshot --expect` compares the glass with. It holds a picture, or the rows of
/// a character panel as text.
class ExpectedGlass {
public:
    /// `-` is standard input.
    explicit ExpectedGlass(const std::string& path);

    /// For messages.
    const std::string& name() const { return name_; }
    bool is_text() const { return picture_.pixels.empty(); }

    /// How the glass differs from the file, or nothing if they are equal.
    std::optional<std::string> difference(const Screenshot& glass) const;

private:
    std::string name_;
    pixel::Image picture_;
    text::Lines rows_;
};

} // namespace lcdfb::commands
