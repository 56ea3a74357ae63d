#pragma once

#include "common/area.hpp"

#include "draw/typesetter.hpp"

/// This file reads the options that say how text looks and which rows it takes.
namespace lcdfb::commands {

Flag font_flag();
Flag size_flag();

/// Reads `--size` for a command that does not take `fit`.
std::optional<int> parse_size_in_dots(const Arguments& arguments);
/// Reads the style options of `text`. Any option that the command lacks keeps its default.
draw::TextStyle parse_style(const Arguments& arguments);

/// Works out where the rows of text lie in the panel or its `--area`, from `--row` down.
class Rows {
public:
    /// Throws UsageError if there is no such row. With `--size fit`, rows are as high as at the
    /// default size.
    Rows(const Arguments& arguments, const proxy::PanelInfo& panel, font::FontCache& fonts);

    int count() const { return std::max(1, all_.height / row_height_); }
    /// The area of the first `rows` rows, or of all the rows if there are fewer.
    pixel::Rect first(int rows) const;
    /// The greatest row height at which the row that `--row` names would still fit.
    int tallest() const { return tallest_; }

private:
    pixel::Rect all_;
    int row_height_ = 1;
    int tallest_ = 1;
};

} // namespace lcdfb::commands
