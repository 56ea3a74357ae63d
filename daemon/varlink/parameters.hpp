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

/// A view of a JSON object from a client. A field that is unknown, missing or of another type
/// throws InvalidParameter, and a number out of its range BadValue.
class Parameters {
public:
    Parameters(const Json& object, Names known, std::string path = {});

    /// Null counts as left out.
    bool has(std::string_view name) const;
    bool empty() const;

    bool boolean(std::string_view name) const;
    const std::string& string(std::string_view name) const;
    std::vector<std::string> strings(std::string_view name) const;
    int integer(std::string_view name, int low, int high) const;
    std::vector<int> integers(std::string_view name, int low, int high) const;
    /// A number that the daemon gave out.
    std::uint64_t serial(std::string_view name) const;
    Parameters object(std::string_view name, Names known) const;

private:
    const Json& field(std::string_view name) const;
    std::int64_t in_range(const Json& value, std::string_view name, std::int64_t low,
                          std::int64_t high) const;
    void require(bool valid, std::string_view name) const;

    const Json& object_;
    std::string path_; ///< Of the enclosing objects, for errors: "area."
};

} // namespace lcdfb::varlink
