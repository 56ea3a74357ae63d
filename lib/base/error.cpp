#include "base/error.hpp"

#include <system_error>

namespace lcdfb {

std::string describe_errno(int code)
{
    return std::generic_category().message(code);
}

} // namespace lcdfb
