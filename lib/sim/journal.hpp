#pragma once

#include "sim/module.hpp"

#include <fmt/core.h>

#include <utility>

namespace lcdfb::sim {

using Kind = Violation::Kind;

/// The time that is recorded for an edge that has never happened. It is so far in the past that it
/// meets every timing limit.
constexpr Duration long_ago = -std::chrono::hours(1);

/// Collects the datasheet violations that a module's decoders and chips report. It also gives them
/// the virtual time, and tells an observer when the module changes.
class Journal {
public:
    explicit Journal(const Duration& now) : now_(now) {}

    Duration now() const { return now_; }

    template <typename... Args>
    void report(Kind kind, fmt::format_string<Args...> format, Args&&... args)
    {
        ++count_;
        if (violations_.size() < most_kept)
            violations_.push_back({kind, now_, fmt::format(format, std::forward<Args>(args)...)});
    }

    /// Reports `what` if less than `least` has passed since `start`.
    void require_elapsed(Kind kind, std::string_view what, Duration start, Duration least);

    const std::vector<Violation>& violations() const { return violations_; }
    std::uint64_t count() const { return count_; }
    void forget();

    void observe(std::function<void(Duration)> observer) { observer_ = std::move(observer); }
    void notify() const
    {
        if (observer_)
            observer_(now_);
    }

private:
    static constexpr std::size_t most_kept = 100;

    const Duration& now_;
    std::vector<Violation> violations_;
    std::uint64_t count_ = 0;
    std::function<void(Duration)> observer_;
};

} // namespace lcdfb::sim
