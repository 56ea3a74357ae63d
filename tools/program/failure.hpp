#pragma once

#include "base/error.hpp"

namespace lcdfb {

/// A failure that a restart will not fix, such as a missing kernel module or an unknown panel.
class SetupError : public Error {
public:
    using Error::Error;
};

} // namespace lcdfb
