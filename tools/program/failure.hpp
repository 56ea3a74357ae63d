#pragma once

#include "base/error.hpp"

namespace lcdfb {

/// A failure that starting again will not mend, such as a missing module or an unknown panel.
class SetupError : public Error {
public:
    using Error::Error;
};

} // namespace lcdfb
