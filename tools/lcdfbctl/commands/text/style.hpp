#pragma once

#include "common/area.hpp"

#include "draw/typesetter.hpp"

/// The flags that say how text looks and which rows it takes.
namespace lcdfb::commands {

Flag font_flag();
Flag size_flag();

/// `--size`, for a command that does not take `fit`.
std::optional<int> parse_size_in_dots(const Arguments& arguments);
/// From those of the flags of `text` that the command has.
draw::TextStyle parse_style(const Arguments& arguments);

/// The rows of text in the panel or its `--area`, from `--row` down.
class Rows {
public:
    /// Throws UsageError if there is no such row. With `--size fit` they have the default size.
    Rows(const Arguments& arguments, const proxy::PanelInfo& panel, font::FontCache& fonts);

    int count() const { return std::max(1, all_.height / row_height_); }
    /// The area of the first so many, as far as there are.
    pixel::Rect first(int rows) const;
    /// How high rows could be in another size, for the first of these still to exist.
    int tallest() const { return tallest_; }

private:
    pixel::Rect all_;
    int row_height_ = 1;
    int tallest_ = 1;
};

} // namespace lcdfb::commands
