#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace lcdfb::status {

/// Text that names values in braces, such as "CPU {cpu}". The text is split into pieces once, so
/// braces in a value's own text are never expanded.
class Pattern {
public:
    struct Piece {
        std::string text;
        bool is_name = false;
    };

    Pattern() = default;
    /// Throws if a brace has no partner.
    explicit Pattern(std::string_view text);

    const std::vector<Piece>& pieces() const { return pieces_; }

private:
    std::vector<Piece> pieces_;
};

struct Range {
    double low = 0;
    double high = 100;

    bool operator==(const Range&) const = default;
};

enum class Kind { text, big, bar, graph };

/// One row of a page as it is configured, before its values are filled in.
struct Row {
    Kind kind = Kind::text;
    Pattern label;
    Pattern content; ///< A bar or a graph has just the name of its value.
    std::optional<Range> range;
    int weight = 0; ///< Its share of the height that is left once each row has a line.
};

using Page = std::vector<Row>;

/// A row with its values filled in.
struct Line {
    Kind kind = Kind::text;
    std::string label;
    std::string text;
    /// A graph's readings, oldest first. A bar has one entry. An entry is empty if it is no number.
    std::vector<std::optional<double>> numbers;
    std::optional<Range> range; ///< Without it, a graph is scaled to fit its numbers and zero.
    int weight = 0;

    bool operator==(const Line&) const = default;
};

/// How much text a panel holds.
struct Shape {
    int columns = 0;
    int lines = 0;
    bool has_cells = false;
};

/// Splits each page that has more than `lines` rows into several pages.
std::vector<Page> split_pages(const std::vector<Page>& pages, int lines);

} // namespace lcdfb::status
