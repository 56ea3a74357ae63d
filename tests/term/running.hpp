#pragma once

#include "cli/rig.hpp"

#include <fmt/format.h>

namespace lcdfb::test {

/// `lcdfbctl term` with these words after it.
inline Arguments term_with(Arguments words)
{
    words.insert(words.begin(), {program("lcdfbctl"), "term"});
    return words;
}

inline Arguments term_running(const std::string& script)
{
    return term_with({"--", "sh", "-c", script});
}

inline testing::AssertionResult comes_to_match(const Daemon& daemon, const std::string& pattern)
{
    std::string rows;
    if (eventually([&] {
            rows = rows_in_brief(daemon);
            return testing::Value(rows, testing::MatchesRegex(pattern));
        }))
        return testing::AssertionSuccess();
    return testing::AssertionFailure() << "the panel shows " << rows;
}

} // namespace lcdfb::test
