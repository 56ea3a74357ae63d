#pragma once

#include <functional>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace lcdfb::setup {

struct Choice {
    std::string name; ///< May be typed in place of its number.
    std::string description;
};

/// Asks the user questions, and reads a line for each answer. A question that needs an answer
/// throws at the end of the input.
struct Dialogue {
    std::function<void(std::string_view)> say;
    /// Empty if setup must not ask questions.
    std::function<std::optional<std::string>()> read_line;

    bool may_ask() const { return static_cast<bool>(read_line); }

    /// An empty answer takes `usual`, if there is one. `alias` turns other answers into a name.
    std::size_t choose(std::string_view question, const std::vector<Choice>& choices,
                       std::optional<std::size_t> usual = std::nullopt,
                       const std::function<std::string(const std::string&)>& alias = {}) const;
    /// An empty answer is yes.
    bool confirm(std::string_view question) const;

    /// Offers something that the user did not come for. An empty answer declines it, and so do
    /// the end of the input and a dialogue that may not ask.
    bool offer(std::string_view question) const;
    /// Like offer(), but for a value. Yes gives `usual`, and no declines. Any other answer is the
    /// value.
    std::optional<std::string> offer_value(std::string_view question, std::string_view usual) const;
};

} // namespace lcdfb::setup
