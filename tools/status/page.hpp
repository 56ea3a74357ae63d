#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace lcdfb::status {

/// Text with the names of values in braces. It is split once, so no value's text is ever expanded.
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
    /// The oldest first. A bar has one or none.
    std::vector<std::optional<double>> numbers;
    std::optional<Range> range; ///< A graph without one spans zero and its numbers.
    int weight = 0;

    bool operator==(const Line&) const = default;
};

/// How much text a panel holds.
struct Shape {
    int columns = 0;
    int lines = 0;
    bool has_cells = false;
};

/// A page with more rows than the panel has lines becomes several.
std::vector<Page> split_pages(const std::vector<Page>& pages, int lines);

} // namespace lcdfb::status
