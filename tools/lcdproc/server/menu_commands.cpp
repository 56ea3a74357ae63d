#include "server/item_options.hpp"
#include "server/limits.hpp"

#include <array>
#include <utility>

namespace lcdfb::lcdproc {
namespace {

/// A client's top menu has this id in events. In commands, its id is "".
constexpr std::string_view client_menu_id = "_client_menu_";

void send_menu_event(const Client& client, const Item& item, MenuEvent event)
{
    constexpr std::array events{"select", "update", "plus", "minus", "enter", "leave"};
    constexpr std::array checks{"off", "on", "gray"};

    std::string line = fmt::format("menuevent {} {}", events.at(static_cast<std::size_t>(event)),
                                   as_echoed(item.id));
    if (event == MenuEvent::update || event == MenuEvent::plus || event == MenuEvent::minus) {
        line += ' ';
        if (item.type == ItemType::checkbox)
            line += checks.at(item.value);
        else if (item.type == ItemType::alpha || item.type == ItemType::ip)
            line += as_echoed(item.text);
        else
            line += std::to_string(item.value);
    }
    client.send("{}", line);
}

ItemType parse_item_type(std::string_view word)
{
    using enum ItemType;
    const auto type = choose<ItemType>(word, {{"menu", menu},
                                              {"action", action},
                                              {"checkbox", checkbox},
                                              {"ring", ring},
                                              {"slider", slider},
                                              {"numeric", numeric},
                                              {"alpha", alpha},
                                              {"ip", ip}});
    if (!type)
        throw Refusal("Invalid menuitem type");
    return *type;
}

/// The client's own item that the first argument names.
Item& named_menu(const Request& request)
{
    Item* const own = request.client.menu;
    const std::string& id = request.arguments[0];
    Item* const found = own == nullptr || id.empty() ? own : own->find(id);
    if (found == nullptr)
        throw Refusal("Cannot find menu id");
    return *found;
}

/// The item that the second argument names. The menu in the first argument must exist, but the item
/// does not have to be inside that menu.
Item& named_item(const Request& request)
{
    named_menu(request);
    Item* found = request.client.menu->find(request.arguments[1]);
    if (found == nullptr)
        throw Refusal("Cannot find item");
    return *found;
}

void check_room_for_item(const Request& request, Item& parent)
{
    Item& own = *request.client.menu;
    if (parent.type != ItemType::menu)
        throw Refusal("Cannot find menu id");
    if (own.find(request.arguments[1]) != nullptr)
        throw Refusal("Item id already in use");
    if (own.count() > limits::menu_items)
        throw Refusal("Too many menu items: the limit is {} a client", limits::menu_items);
    if (parent.depth() > limits::menu_depth)
        throw Refusal("Menus too deep: the limit is {}", limits::menu_depth);
    request.check_room_for_text();
}

void add_item(const Request& request)
{
    Item& parent = named_menu(request);
    check_room_for_item(request, parent);
    const ItemType type = parse_item_type(request.arguments[2]);

    const Words rest = request.arguments.subspan(3);
    const bool has_label = !rest.empty() && !rest[0].starts_with('-');
    Item& item = Menu::add(parent, make_item(request.arguments[1], type, has_label ? rest[0] : ""));
    set_item_options(request, item, rest.subspan(has_label ? 1 : 0));
}

void create_client_menu(const Request& request)
{
    Client& client = request.client;
    Item own = make_item(std::string(client_menu_id), ItemType::menu, *client.name);
    own.listener = [&client](const Item& item, MenuEvent event) {
        send_menu_event(client, item, event);
    };
    client.menu = &Menu::add(request.server.menu().root(), std::move(own));
}

void remove_client_menu(const Request& request)
{
    request.server.menu().remove(*std::exchange(request.client.menu, nullptr));
}

} // namespace

void menu_add_item(const Request& request)
{
    if (!request.client.name)
        throw Refusal("You need to give your client a name first");
    if (request.client.menu == nullptr)
        create_client_menu(request);
    try {
        add_item(request);
    } catch (const Refusal&) {
        if (request.client.menu->children.empty())
            remove_client_menu(request);
        throw;
    }
    request.succeed();
}

void menu_del_item(const Request& request)
{
    const Item* own = request.client.menu;
    if (own == nullptr)
        throw Refusal("Client has no menu");
    Item& item = named_item(request);
    const bool is_own = &item == own;
    if (!is_own)
        request.server.menu().remove(item);
    if (is_own || own->children.empty())
        remove_client_menu(request);
    request.succeed();
}

void menu_set_item(const Request& request)
{
    Item& item = named_item(request);
    request.check_room_for_text();
    request.server.menu().change(
        item, [&] { set_item_options(request, item, request.arguments.subspan(2)); });
    request.succeed();
}

void menu_goto(const Request& request)
{
    Item* const own = request.client.menu;
    const std::string& id = request.arguments[0];
    Item* const item = id.empty() ? own : request.server.menu().resolve(own, id);
    if (item == nullptr)
        throw Refusal("Cannot find menu id");
    if (request.arguments.size() > 1) {
        request.check_room_for_text();
        set_predecessor(request, *item, request.arguments[1]);
    }
    request.server.open_menu(*item);
    item->selected = 0;
    request.succeed();
}

void menu_set_main(const Request& request)
{
    const std::string& id = request.arguments[0];
    const bool is_servers = id == "_main_" || (id.empty() && request.client.menu == nullptr);
    request.server.menu().set_top(is_servers ? nullptr : &named_menu(request));
    request.succeed();
}

} // namespace lcdfb::lcdproc
