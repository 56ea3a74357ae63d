#pragma once

#include "common/command.hpp"

#include "scaling/dither.hpp"

namespace lcdfb::commands {

inline Flag dither_flag()
{
    return {"--dither", "HOW", "diffusion, ordered or none"};
}

inline std::optional<scaling::Dither> parse_dither(const Arguments& arguments)
{
    const auto chosen = arguments.choice("--dither", {"diffusion", "ordered", "none"});
    return chosen ? std::optional(static_cast<scaling::Dither>(*chosen)) : std::nullopt;
}

} // namespace lcdfb::commands
