#include "server/item_options.hpp"

#include <algorithm>
#include <limits>

namespace lcdfb::lcdproc {
namespace {

constexpr int longest_alpha = 1000;

/// What is wrong with an option's value. The reply adds the option's name.
class BadValue : public Error {
public:
    using Error::Error;
};

template <typename Value>
Value understood(const std::optional<Value>& value)
{
    if (!value)
        throw BadValue("Could not interpret value");
    return *value;
}

struct ItemOption {
    using Setter = std::function<void(const Request&, Item&, const std::string&)>;

    std::string_view name;
    std::vector<ItemType> types; ///< Empty if every type of item has the option.
    Setter set;

    bool suits(const Item& item) const
    {
        return types.empty() || std::ranges::find(types, item.type) != types.end();
    }
};

ItemOption::Setter text_option(std::string Item::*member)
{
    // Assigning would keep the memory of an earlier, longer text, and no limit would count it.
    return [=](const Request&, Item& item, const std::string& word) {
        std::string(word).swap(item.*member);
    };
}

ItemOption::Setter boolean_option(bool Item::*member)
{
    return [=](const Request&, Item& item, const std::string& word) {
        item.*member = understood(choose<bool>(word, {{"true", true}, {"false", false}}));
    };
}

/// LCDd sends no error for a number beyond 32 bits, so this returns the nearest number that fits.
int parse_number(const std::string& word)
{
    using Range = std::numeric_limits<int>;
    return static_cast<int>(
        std::clamp<long long>(understood(whole_number(word)), Range::min(), Range::max()));
}

ItemOption::Setter number_option(int Item::*member)
{
    return [=](const Request&, Item& item, const std::string& word) {
        item.*member = parse_number(word);
    };
}

void set_longest(const Request& /*request*/, Item& item, const std::string& word)
{
    const int length = parse_number(word);
    if (length < 0 || length > longest_alpha)
        throw BadValue("Value out of range");
    item.longest = length;
}

void set_check(const Request& /*request*/, Item& item, const std::string& word)
{
    item.value = understood(
        choose<Check>(word, {{"off", check_off}, {"on", check_on}, {"gray", check_gray}}));
}

void set_result(const Request& /*request*/, Item& item, const std::string& word)
{
    item.result = understood(choose<std::string_view>(
        word, {{"none", target::none}, {"close", target::close}, {"quit", target::quit}}));
}

bool leads_somewhere(const Request& request, Item& from, std::string_view id)
{
    return id == target::none || id == target::close || id == target::quit ||
           request.server.menu().resolve(&from, id) != nullptr;
}

void set_successor(const Request& request, Item& item, const std::string& id)
{
    if (!leads_somewhere(request, item, id))
        request.complain("Cannot find successor '{}' for item '{}'", id, item.id);
    else if (item.type == ItemType::menu)
        request.complain("Cannot set successor of '{}': wrong type 'menu'", item.id);
    else
        item.next.emplace(id);
}

const std::vector<ItemOption>& item_options()
{
    using enum ItemType;
    static const std::vector<ItemOption> options{
        {"-text", {}, text_option(&Item::label)},
        {"-is_hidden", {}, boolean_option(&Item::hidden)},
        {"-prev", {}, set_predecessor},
        {"-next", {}, set_successor},
        {"-menu_result", {action}, set_result},
        {"-value", {checkbox}, set_check},
        {"-value", {ring, slider, numeric}, number_option(&Item::value)},
        {"-value", {alpha, ip}, text_option(&Item::text)},
        {"-allow_gray", {checkbox}, boolean_option(&Item::allow_gray)},
        {"-strings", {ring}, text_option(&Item::choices)},
        {"-minvalue", {slider, numeric}, number_option(&Item::minimum)},
        {"-maxvalue", {slider, numeric}, number_option(&Item::maximum)},
        {"-stepsize", {slider}, number_option(&Item::step)},
        {"-mintext", {slider}, text_option(&Item::minimum_label)},
        {"-maxtext", {slider}, text_option(&Item::maximum_label)},
        {"-minlength", {alpha}, number_option(&Item::shortest)},
        {"-maxlength", {alpha}, set_longest},
        {"-password_char", {alpha}, text_option(&Item::password_character)},
        {"-allow_caps", {alpha}, boolean_option(&Item::allow_capitals)},
        {"-allow_noncaps", {alpha}, boolean_option(&Item::allow_small_letters)},
        {"-allow_numbers", {alpha}, boolean_option(&Item::allow_digits)},
        {"-allowed_extra", {alpha}, text_option(&Item::allowed_extra)},
        {"-v6", {ip}, boolean_option(&Item::ipv6)},
    };
    return options;
}

const ItemOption& find_option(const Item& item, std::string_view name)
{
    if (!name.starts_with('-'))
        throw Refusal("Found non-option: \"{}\"", name);
    bool known = false;
    for (const ItemOption& option : item_options()) {
        if (option.name == name && option.suits(item))
            return option;
        known = known || option.name == name;
    }
    throw Refusal("{}: \"{}\"", known ? "Option not valid for menuitem type" : "Unknown option",
                  name);
}

} // namespace

void set_item_options(const Request& request, Item& item, Words words)
{
    for (std::size_t i = 0; i < words.size(); ++i) {
        const std::string& name = words[i];
        try {
            const ItemOption& option = find_option(item, name);
            if (++i == words.size())
                throw BadValue("Missing value");
            option.set(request, item, words[i]);
        } catch (const Refusal& refusal) {
            request.complain("{}", refusal.what());
        } catch (const BadValue& fault) {
            request.complain("{} at option: \"{}\"", fault.what(), name);
            // For this option alone, LCDd reads a bad value again as the next option's name. Do the
            // same, so that the client gets the same number of replies.
            if (name == "-menu_result" && i < words.size())
                --i;
        }
    }
}

void set_predecessor(const Request& request, Item& item, const std::string& id)
{
    if (leads_somewhere(request, item, id))
        item.previous.emplace(id);
    else
        request.complain("Cannot find predecessor '{}' for item '{}'", id, item.id);
}

} // namespace lcdfb::lcdproc
