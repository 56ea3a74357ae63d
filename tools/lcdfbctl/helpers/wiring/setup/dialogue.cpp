#include "setup/dialogue.hpp"

#include "base/error.hpp"
#include "base/names.hpp"
#include "base/strings.hpp"
#include "base/unicode.hpp"

#include <algorithm>

namespace lcdfb::setup {
namespace {

/// Returns the answer in lower case, without the blanks around it. Empty at the end of the input.
std::optional<std::string> try_to_ask(const Dialogue& dialogue, std::string_view prompt)
{
    dialogue.say(prompt);
    const std::optional<std::string> line = dialogue.read_line();
    if (!line) {
        dialogue.say("\n");
        return std::nullopt;
    }
    return lower_case(trimmed(*line, " \t\r"));
}

std::string ask(const Dialogue& dialogue, std::string_view prompt)
{
    const std::optional<std::string> answer = try_to_ask(dialogue, prompt);
    if (!answer)
        throw Error("the input ended before the question was answered");
    return *answer;
}

bool is_yes(std::string_view answer)
{
    return answer == "y" || answer == "yes";
}

bool is_no(std::string_view answer)
{
    return answer == "n" || answer == "no";
}

/// Nothing if the offer is declined.
std::optional<std::string> answer_to_offer(const Dialogue& dialogue, std::string_view question)
{
    std::optional<std::string> answer =
        dialogue.may_ask() ? try_to_ask(dialogue, fmt::format("{} [y/N] ", question))
                           : std::nullopt;
    if (answer && (answer->empty() || is_no(*answer)))
        answer.reset();
    return answer;
}

std::string menu(const std::vector<Choice>& choices)
{
    std::size_t widest = 0;
    for (const Choice& choice : choices)
        widest = std::max(widest, choice.name.size());

    std::string text;
    for (std::size_t i = 0; i < choices.size(); ++i) {
        const auto& [name, description] = choices[i];
        text += fmt::format("{:>4}) {:<{}}{}\n", i + 1, name, description.empty() ? 0 : widest + 2,
                            description);
    }
    return text;
}

} // namespace

std::size_t Dialogue::choose(std::string_view question, const std::vector<Choice>& choices,
                             std::optional<std::size_t> usual,
                             const std::function<std::string(const std::string&)>& alias) const
{
    say(fmt::format("\n{}\n{}", question, menu(choices)));
    const std::string prompt =
        usual ? fmt::format("Number or name [{}]: ", *usual + 1) : "Number or name: ";
    for (;;) {
        const std::string answer = ask(*this, prompt);
        if (answer.empty() && usual)
            return *usual;

        const std::string name = alias ? lower_case(alias(answer)) : answer;
        for (std::size_t i = 0; i < choices.size(); ++i) {
            if (answer == std::to_string(i + 1) || name == lower_case(choices[i].name))
                return i;
        }
        if (!answer.empty())
            say(fmt::format("'{}' is not in the list; give a number from 1 to {}.\n",
                            printable(answer), choices.size()));
    }
}

bool Dialogue::confirm(std::string_view question) const
{
    for (;;) {
        const std::string answer = ask(*this, fmt::format("{} [Y/n] ", question));
        if (answer.empty() || is_yes(answer))
            return true;
        if (is_no(answer))
            return false;
    }
}

bool Dialogue::offer(std::string_view question) const
{
    while (const auto answer = answer_to_offer(*this, question)) {
        if (is_yes(*answer))
            return true;
    }
    return false;
}

std::optional<std::string> Dialogue::offer_value(std::string_view question,
                                                 std::string_view usual) const
{
    const std::optional<std::string> answer = answer_to_offer(*this, question);
    return answer && is_yes(*answer) ? std::string(usual) : answer;
}

} // namespace lcdfb::setup
