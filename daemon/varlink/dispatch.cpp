#include "varlink/dispatch.hpp"

#include "protocol/limits.hpp"
#include "protocol/socket.hpp"

#include <nlohmann/json.hpp>

namespace lcdfb::varlink {
namespace {

constexpr std::string_view service_interface = "org.varlink.service";
constexpr std::string_view service_description =
#include "org.varlink.service.varlink.inc"
    ;
constexpr std::string_view display_description =
#include "org.lcdfb.Display.varlink.inc"
    ;

bool nests_too_deeply(std::string_view json)
{
    int depth = 0;
    bool in_string = false;
    for (std::size_t i = 0; i < json.size() && depth <= protocol::limits::message_depth; ++i) {
        const char symbol = json[i];
        if (symbol == '"')
            in_string = !in_string;
        else if (in_string)
            i += symbol == '\\' ? 1 : 0;
        else if (symbol == '[' || symbol == '{')
            ++depth;
        else if (symbol == ']' || symbol == '}')
            --depth;
    }
    return depth > protocol::limits::message_depth;
}

/// A field of the envelope, or null if it is left out.
const Json* envelope_field(const Json& envelope, std::string_view name, Json::value_t type)
{
    const auto field = envelope.find(name);
    if (field == envelope.end() || field->is_null())
        return nullptr;
    if (field->type() != type)
        throw Failure(bad_value, "`{}` of a Varlink call cannot be of type {}; make it of type {}",
                      name, field->type_name(), Json(type).type_name());
    return &*field;
}

bool envelope_flag(const Json& envelope, std::string_view name)
{
    const Json* flag = envelope_field(envelope, name, Json::value_t::boolean);
    return flag != nullptr && flag->get<bool>();
}

Json parse_envelope(std::string_view message)
{
    if (message.size() > protocol::limits::message_bytes)
        throw Failure(limit_reached,
                      "the message is longer than {} bytes; end each call with a NUL byte, and "
                      "put pixels in a surface",
                      protocol::limits::message_bytes);
    if (nests_too_deeply(message))
        throw Failure(limit_reached, "the message nests deeper than {} levels, which no call needs",
                      protocol::limits::message_depth);
    return Json::parse(message, nullptr, false);
}

Call read_call(const Json& envelope, Connection& connection)
{
    static const Json no_arguments = Json::object();

    const Json* method = envelope_field(envelope, "method", Json::value_t::string);
    if (method == nullptr)
        throw Failure(bad_value, "the message is not a Varlink call; send a JSON object with "
                                 "`method`, then a NUL byte");
    const Json* arguments = envelope_field(envelope, "parameters", Json::value_t::object);
    const bool oneway = envelope_flag(envelope, "oneway");
    return {method->get_ref<const std::string&>(), arguments != nullptr ? *arguments : no_arguments,
            envelope_flag(envelope, "more") && !oneway, Responder(connection, oneway)};
}

std::string_view description_of(std::string_view interface)
{
    if (interface == protocol::interface_name)
        return display_description;
    if (interface == service_interface)
        return service_description;
    throw Failure(interface_not_found, "{}", interface);
}

void introspect(const Call& call)
{
    if (call.member() == "GetInfo") {
        call.parameters({});
        call.responder.reply(
            {{"vendor", "lcdfb"},
             {"product", "lcdfbd"},
             {"version", LCDFB_VERSION},
             {"url", "man:lcdfbd(8)"},
             {"interfaces", Json::array({service_interface, protocol::interface_name})}});
    } else if (call.member() == "GetInterfaceDescription") {
        const Parameters parameters = call.parameters({"interface"});
        call.responder.reply({{"description", description_of(parameters.string("interface"))}});
    } else {
        throw Failure(method_not_found, "{}", call.method);
    }
}

void route(const Call& call, Handler& handler)
{
    try {
        if (call.interface() == protocol::interface_name)
            handler.handle(call);
        else if (call.interface() == service_interface)
            introspect(call);
        else
            throw Failure(interface_not_found, "{}", call.interface());
    } catch (const Failure& failure) {
        call.responder.fail(failure);
    } catch (const Error& error) {
        // A method asks the system only for memory and descriptors, so any other failure means that
        // a limit was reached.
        call.responder.fail(Failure(limit_reached, "{}", error.what()));
    }
}

} // namespace

void dispatch(std::string_view message, Connection& connection, Handler& handler)
{
    try {
        const Json envelope = parse_envelope(message);
        route(read_call(envelope, connection), handler);
    } catch (const Failure& failure) {
        connection.answer(error_message(failure));
        connection.finish();
    }
}

} // namespace lcdfb::varlink
