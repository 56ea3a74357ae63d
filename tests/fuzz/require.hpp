#pragma once

#include <cstdlib>

/// Makes libFuzzer keep the input if a property does not hold for it.
inline void require(bool holds)
{
    if (!holds)
        std::abort();
}
