#include "varlink/call.hpp"

#include <nlohmann/json.hpp>

namespace lcdfb::varlink {
namespace {

/// Paths and the system's messages need not be UTF-8.
std::string to_text(const Json& value)
{
    return value.dump(-1, ' ', false, Json::error_handler_t::replace);
}

std::string continuing(const Json& parameters)
{
    return R"({"parameters":)" + to_text(parameters) + R"(,"continues":true})";
}

} // namespace

void Responder::reply(const Json& parameters, UniqueFd descriptor) const
{
    if (oneway_)
        connection_->answer({});
    else
        connection_->answer(R"({"parameters":)" + to_text(parameters) + '}', std::move(descriptor));
}

void Responder::fail(const Failure& failure) const
{
    connection_->answer(oneway_ ? std::string() : error_message(failure));
}

void Responder::update(const Json& parameters) const
{
    connection_->update(continuing(parameters));
}

bool Responder::queue(const Json& parameters) const
{
    return connection_->queue(continuing(parameters));
}

std::string error_message(const Failure& failure)
{
    Json parameters = Json::object();
    if (!failure.type().field.empty())
        parameters[failure.type().field] = failure.what();
    if (!failure.type().reason.empty())
        parameters["reason"] = failure.type().reason;
    return fmt::format(R"({{"error":"{}","parameters":{}}})", failure.type().name,
                       to_text(parameters));
}

} // namespace lcdfb::varlink
