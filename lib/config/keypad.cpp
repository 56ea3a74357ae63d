#include "base/key_names.hpp"
#include "config/readers.hpp"

namespace lcdfb::config {
namespace {

std::map<std::string, port::Pin> read_buttons(const Value& keys)
{
    if (keys.kind != Value::Kind::table)
        keys.fail("each button needs a name; write keys = {{ up = 5, down = 6, enter = 13 }}");

    std::map<std::string, port::Pin> buttons;
    for (const Value& button : keys.table()) {
        if (button.key == "encoder" && button.kind == Value::Kind::array)
            button.fail("an encoder is not in keys; write encoder = [A, B] on a line of its own");
        if (button.key.starts_with(long_press_prefix))
            button.fail("that is the name of a long press; name the button without '{}', and "
                        "holding it gives this key",
                        long_press_prefix);
        if (!is_key_name(button.key))
            button.fail("that cannot name a key; {}", key_name_rule);
        buttons.emplace(button.key, read_pin(button));
    }
    return buttons;
}

std::array<port::Pin, 2> read_encoder(const Value& encoder)
{
    if (encoder.kind != Value::Kind::array || encoder.children.size() != 2)
        encoder.fail("an encoder has two lines, A and B (or CLK and DT); write encoder = [5, 6], "
                     "and give its push button as keys = {{ enter = 13 }}");
    return {read_pin(encoder.children[0]), read_pin(encoder.children[1])};
}

} // namespace

Keypad read_keypad(const Value& table)
{
    Keypad keypad;
    if (const Value* const keys = table.find("keys"))
        keypad.buttons = read_buttons(*keys);
    if (const Value* const encoder = table.find("encoder"))
        keypad.encoder = read_encoder(*encoder);
    return keypad;
}

} // namespace lcdfb::config
