#include "base/names.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <numeric>

namespace lcdfb {
namespace {

std::size_t edit_distance(std::string_view from, std::string_view to)
{
    std::vector<std::size_t> row(to.size() + 1);
    std::iota(row.begin(), row.end(), 0);
    for (const char letter : from) {
        std::size_t diagonal = row[0]++;
        for (std::size_t i = 1; i < row.size(); ++i) {
            const std::size_t replaced = diagonal + (letter == to[i - 1] ? 0 : 1);
            diagonal = row[i];
            row[i] = std::min({replaced, row[i] + 1, row[i - 1] + 1});
        }
    }
    return row.back();
}

} // namespace

std::string lower_case(std::string_view name)
{
    std::string lower(name);
    for (char& letter : lower) {
        if (letter >= 'A' && letter <= 'Z')
            letter = static_cast<char>(letter - 'A' + 'a');
    }
    return lower;
}

std::string list_choices(const std::vector<std::string>& choices)
{
    std::string list;
    for (const std::string& choice : choices) {
        if (&choice != &choices.front())
            list += &choice == &choices.back() ? " or " : ", ";
        list += choice;
    }
    return list;
}

std::optional<std::string> nearest_name(std::string_view name,
                                        const std::vector<std::string>& choices)
{
    constexpr std::size_t longest_name = 64;
    if (name.size() > longest_name)
        return std::nullopt;

    std::optional<std::string> nearest;
    // Any short name is only an edit or two away from some other, so short names get less leeway.
    std::size_t too_far = name.size() < 3 ? 1 : std::min(name.size() - 1, 3 + name.size() / 8);
    for (const std::string& choice : choices) {
        const std::size_t distance = edit_distance(lower_case(name), lower_case(choice));
        if (distance < too_far) {
            too_far = distance;
            nearest = choice;
        }
    }
    return nearest;
}

std::string suggest(std::string_view name, const std::vector<std::string>& choices)
{
    if (const auto nearest = nearest_name(name, choices))
        return fmt::format("did you mean '{}'? Choose {}", *nearest, list_choices(choices));
    return fmt::format("choose {}", list_choices(choices));
}

} // namespace lcdfb
