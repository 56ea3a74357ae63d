#include "varlink/parameters.hpp"

#include "varlink/failure.hpp"

#include <nlohmann/json.hpp>

#include <algorithm>

namespace lcdfb::varlink {

Parameters::Parameters(const Json& object, Names known, std::string path)
    : object_(object), path_(std::move(path))
{
    for (auto entry = object.begin(); entry != object.end(); ++entry)
        require(std::find(known.begin(), known.end(), entry.key()) != known.end(), entry.key());
}

bool Parameters::empty() const
{
    return std::all_of(object_.begin(), object_.end(), std::mem_fn(&Json::is_null));
}

bool Parameters::has(std::string_view name) const
{
    const auto entry = object_.find(name);
    return entry != object_.end() && !entry->is_null();
}

bool Parameters::boolean(std::string_view name) const
{
    const Json& value = field(name);
    require(value.is_boolean(), name);
    return value.get<bool>();
}

const std::string& Parameters::string(std::string_view name) const
{
    const Json& value = field(name);
    require(value.is_string(), name);
    return value.get_ref<const std::string&>();
}

std::vector<std::string> Parameters::strings(std::string_view name) const
{
    const Json& values = field(name);
    require(values.is_array() && std::ranges::all_of(values, &Json::is_string), name);
    return values.get<std::vector<std::string>>();
}

int Parameters::integer(std::string_view name, int low, int high) const
{
    return static_cast<int>(in_range(field(name), name, low, high));
}

std::vector<int> Parameters::integers(std::string_view name, int low, int high) const
{
    const Json& values = field(name);
    require(values.is_array(), name);
    std::vector<int> numbers;
    for (const Json& value : values)
        numbers.push_back(static_cast<int>(in_range(value, name, low, high)));
    return numbers;
}

std::uint64_t Parameters::serial(std::string_view name) const
{
    return in_range(field(name), name, 0, INT64_MAX);
}

Parameters Parameters::object(std::string_view name, Names known) const
{
    const Json& value = field(name);
    require(value.is_object(), name);
    return {value, known, path_ + std::string(name) + '.'};
}

const Json& Parameters::field(std::string_view name) const
{
    const auto entry = object_.find(name);
    require(entry != object_.end(), name);
    return *entry;
}

std::int64_t Parameters::in_range(const Json& value, std::string_view name, std::int64_t low,
                                  std::int64_t high) const
{
    require(value.is_number_integer(), name);
    const auto number = value.get<std::int64_t>();
    const bool wrapped = value.is_number_unsigned() && number < 0;
    if (wrapped || number < low || number > high)
        throw Failure(bad_value, "{}{} cannot be {}; give a number from {} to {}", path_, name,
                      value.dump(), low, high);
    return number;
}

void Parameters::require(bool valid, std::string_view name) const
{
    if (!valid)
        throw Failure(invalid_parameter, "{}{}", path_, name);
}

} // namespace lcdfb::varlink
