#include "server/options_menu.hpp"

namespace lcdfb::lcdproc {
namespace {

bool is_change(MenuEvent event)
{
    return event != MenuEvent::enter && event != MenuEvent::leave;
}

/// Makes a checkbox for a Switch. The gray state of the checkbox stands for `open`.
Item switch_item(std::string id, std::string label, Switch& setting)
{
    Item item = make_item(std::move(id), ItemType::checkbox, std::move(label));
    item.allow_gray = true;
    item.value = static_cast<int>(setting);
    item.listener = [&setting](const Item& box, MenuEvent) {
        setting = static_cast<Switch>(box.value);
    };
    return item;
}

Item title_speed_item(int& speed)
{
    Item item = make_item("titlespeed", ItemType::slider, "Title speed");
    item.value = speed;
    item.maximum = fastest_title;
    item.listener = [&speed](const Item& slider, MenuEvent) { speed = slider.value; };
    return item;
}

void read_control(Item& slider, std::string_view name, PanelControls& panel)
{
    const std::optional<int> percent = panel.control(name);
    slider.hidden = !percent;
    slider.value = percent.value_or(0);
}

Item& add_control(Item& options, const std::string& label, std::string_view name, int step,
                  PanelControls& panel)
{
    Item& slider = Menu::add(options, make_item(label, ItemType::slider, label));
    slider.step = step;
    slider.listener = [&slider, name, &panel, shown = 0](const Item&, MenuEvent event) mutable {
        // Another program may have changed the control since it was shown. So send a step and not
        // the slider's value, and send it even if the slider was already at its end.
        const int usual = event == MenuEvent::plus ? slider.step : -slider.step;
        const bool wrapped = (slider.value - shown) * usual < 0;
        if (is_change(event))
            panel.step_control(name, wrapped ? slider.value - shown : usual);
        read_control(slider, name, panel);
        shown = slider.value;
    };
    return slider;
}

} // namespace

void add_options_menu(Item& parent, Settings& settings, PanelControls& panel)
{
    Item& options = Menu::add(parent, make_item("options", ItemType::menu, "Options"));
    Menu::add(options, switch_item("heartbeat", "Heartbeat", settings.heartbeat));
    Menu::add(options, switch_item("backlight", "Backlight", settings.backlight));
    Menu::add(options, title_speed_item(settings.title_speed));
    Item& contrast = add_control(options, "Contrast", "contrast", 1, panel);
    Item& brightness = add_control(options, "Brightness", "backlight", 10, panel);

    // Other programs can change these two controls, so read them whenever the menu opens.
    options.listener = [&contrast, &brightness, &panel](const Item&, MenuEvent event) {
        if (event == MenuEvent::enter) {
            read_control(contrast, "contrast", panel);
            read_control(brightness, "backlight", panel);
        }
    };
}

} // namespace lcdfb::lcdproc
