#include "setup/burn_in.hpp"

#include "base/unicode.hpp"
#include "config/readers.hpp"

namespace lcdfb::setup {
namespace {

struct Offer {
    std::string key;
    std::string explanation;
    std::string usual;
    /// Null for a key whose value is text.
    Duration config::PanelConfig::*seconds = nullptr;
};

std::string explain_dark_hours(const config::PanelConfig& panel)
{
    return fmt::format("dark_hours switches the panel off in the same hours of each day.\n{}",
                       panel.keypad.empty()
                           ? "It has no buttons to light it with in those hours."
                           : "A button lights it for half a minute in those hours.");
}

std::string explain_dark_after(const config::PanelConfig& panel)
{
    if (!panel.keypad.empty())
        return "dark_after switches the panel off some seconds after the last press of a button.";
    return fmt::format(
        "dark_after switches the panel off some seconds after it was last woken.\n"
        "This panel has no buttons to wake it, and a new picture does not. It would stay dark\n"
        "until you or a script run `lcdfbctl -p {} power on`. If in doubt, say no.",
        panel.name);
}

/// A key that the user or the module's profile has set is not offered again.
std::vector<Offer> offers_for(const config::PanelConfig& panel, const ConfigFile& file)
{
    std::vector<Offer> offers;
    if (panel.pixel_shift == Duration{} && !panel.profile.chip->has_cells)
        offers.push_back({"pixel_shift",
                          "pixel_shift moves the picture by a dot every so many seconds.\n"
                          "The outermost dots of the picture are then hidden at times.",
                          "60", &config::PanelConfig::pixel_shift});
    if (!panel.dark_hours)
        offers.push_back({"dark_hours", explain_dark_hours(panel), "23:00-07:00"});
    if (panel.dark_after == Duration{})
        offers.push_back(
            {"dark_after", explain_dark_after(panel), "300", &config::PanelConfig::dark_after});
    std::erase_if(offers, [&](const Offer& offer) { return file.has_key(panel.name, offer.key); });
    return offers;
}

/// Throws if the daemon would refuse the answer.
std::string to_line(const Offer& offer, const std::string& answer, config::PanelConfig panel)
{
    const config::Value value{
        .kind = config::Value::Kind::string, .key = offer.key, .path = offer.key, .text = answer};
    config::read_options({.children = {value}}, panel);
    if (offer.seconds == nullptr)
        return fmt::format("{} = \"{}\"\n", offer.key, answer);
    return fmt::format("{} = {}\n", offer.key,
                       std::chrono::duration<double>(panel.*offer.seconds).count());
}

/// Empty if the offer is declined.
std::string ask_for_line(const Offer& offer, const config::PanelConfig& panel,
                         const Dialogue& dialogue)
{
    dialogue.say(fmt::format("\n{}\n", offer.explanation));
    const std::string question = fmt::format("Set {} to {}?", offer.key, offer.usual);
    while (const std::optional<std::string> answer = dialogue.offer_value(question, offer.usual)) {
        try {
            return to_line(offer, *answer, panel);
        } catch (const Error& error) {
            dialogue.say(printable(error.what()) + '\n');
        }
    }
    return {};
}

} // namespace

bool offer_keys_against_burn_in(ConfigFile& file, const std::string& name, const Dialogue& dialogue)
{
    const config::PanelConfig panel = *file.find(name);
    const std::vector<Offer> offers = offers_for(panel, file);
    if (!dialogue.may_ask() || !panel.profile.chip->emits_light() || offers.empty())
        return false;

    dialogue.say("\nAn OLED wears where it is lit, so a still picture burns in. Each of these "
                 "settings\nslows that. Answer y, or give another value; Enter leaves it off.\n");
    std::string lines;
    for (const Offer& offer : offers)
        lines += ask_for_line(offer, panel, dialogue);
    if (lines.empty())
        return false;
    file.add_keys(name, lines);
    dialogue.say(fmt::format("\nAdded to panel '{}' in {}:\n{}", name, file.path(), lines));
    return true;
}

} // namespace lcdfb::setup
