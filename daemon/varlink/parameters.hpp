#pragma once

#include <nlohmann/json_fwd.hpp>

#include <cstdint>
#include <initializer_list>
#include <string>
#include <string_view>
#include <vector>

namespace lcdfb::varlink {

using Json = nlohmann::json;
using Names = std::initializer_list<std::string_view>;

/// Reads and checks the fields of a JSON object that a client sent. A field that is unknown,
/// missing or of the wrong type throws InvalidParameter. A number that is out of range throws
/// BadValue.
class Parameters {
public:
    Parameters(const Json& object, Names known, std::string path = {});

    /// A field that is null counts as missing.
    bool has(std::string_view name) const;
    bool empty() const;

    bool boolean(std::string_view name) const;
    const std::string& string(std::string_view name) const;
    std::vector<std::string> strings(std::string_view name) const;
    int integer(std::string_view name, int low, int high) const;
    std::vector<int> integers(std::string_view name, int low, int high) const;
    /// Reads a number that the daemon gave out earlier, such as a surface's id.
    std::uint64_t serial(std::string_view name) const;
    Parameters object(std::string_view name, Names known) const;

private:
    const Json& field(std::string_view name) const;
    std::int64_t in_range(const Json& value, std::string_view name, std::int64_t low,
                          std::int64_t high) const;
    void require(bool valid, std::string_view name) const;

    const Json& object_;
    std::string path_; ///< The path of the enclosing objects, such as "area.", for errors.
};

} // namespace lcdfb::varlink
