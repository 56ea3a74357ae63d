#include "probe.hpp"

#include "base/decoder.hpp"
#include "base/error.hpp"
#include "base/log.hpp"
#include "base/strings.hpp"
#include "base/unicode.hpp"

#include <charconv>
#include <cmath>

namespace lcdfb::status {
namespace {

/// How much of `text` is the escape sequence that it starts with.
std::size_t escape_length(std::u32string_view text)
{
    std::size_t last = 1;
    if (text.starts_with(U"\33]")) {
        // A title or a link, which ends with a bell or with ESC and a backslash.
        last = std::min(text.find_first_of(U"\a\33", 2), text.size());
        last += text.substr(last).starts_with(U'\33') ? 1 : 0;
    } else {
        const bool has_parameters = text.starts_with(U"\33[");
        for (last += has_parameters ? 1 : 0;
             last < text.size() && text[last] < (has_parameters ? U'@' : U'0');)
            ++last;
    }
    return std::min(last + 1, text.size());
}

/// The number that a text starts with, as in "21.5 °C".
std::optional<double> leading_number(std::string_view text)
{
    text.remove_prefix(text.starts_with('+') ? 1 : 0);
    double number = 0;
    const bool found = std::from_chars(text.begin(), text.end(), number).ec == std::errc();
    return found && std::isfinite(number) ? std::optional(number) : std::nullopt;
}

} // namespace

std::string plain_line(std::string_view bytes)
{
    constexpr std::size_t longest = 200;
    const std::u32string decoded = decode_text(take_line(bytes));
    std::u32string line;
    for (std::u32string_view rest = decoded; !rest.empty() && line.size() < longest;) {
        const bool is_escape = rest.front() == U'\33';
        if (!is_escape)
            line += is_control(rest.front()) ? U' ' : rest.front();
        rest.remove_prefix(is_escape ? escape_length(rest) : 1);
    }
    return std::string(trimmed(encode_utf8(line)));
}

bool Probe::update(Deadline now)
{
    try {
        if (const auto outcome = child_ ? child_->finish() : std::nullopt) {
            child_.reset();
            if (std::exchange(time_limit_, std::nullopt)) {
                take(*outcome, now);
                return true;
            }
        }
        if (time_limit_ && now >= *time_limit_) {
            child_->kill();
            time_limit_.reset();
            throw Error("it did not end within {} s, or printed too much; make it print one line, "
                        "or raise `timeout`",
                        std::chrono::duration<double>(source_.timeout).count());
        }
        if (!child_ && now >= next_run_) {
            next_run_ = now + source_.every;
            if (source_.is_file)
                child_.emplace(std::vector<std::string>{"head", "-n1", "--", source_.text},
                               Child::User::same);
            else
                child_.emplace(std::vector<std::string>{"/bin/sh", "-c", source_.text},
                               Child::User::nobody_for_root);
            time_limit_ = now + source_.timeout;
        }
        return false;
    } catch (const Error& error) {
        fail(error.what());
        return true;
    }
}

std::optional<Deadline> Probe::next_update() const
{
    return child_ ? time_limit_ : next_run_;
}

void Probe::interrupt()
{
    if (std::exchange(time_limit_, std::nullopt)) {
        child_->kill();
        next_run_ = {};
    }
    if (child_ && child_->finish())
        child_.reset();
}

void Probe::take(const Child::Outcome& outcome, Deadline now)
{
    const std::string text = plain_line(outcome.output);
    if (outcome.status < 0)
        throw Error("signal {} ended it; try it in a shell", -outcome.status);
    // `systemctl is-active` and `grep -c` fail with an answer that is worth showing.
    if (outcome.status > 0 && text.empty())
        throw Error("it failed with status {} and said '{}'; check {}", outcome.status,
                    plain_line(outcome.errors),
                    source_.is_file ? "the path and its permissions"
                                    : "that it works without privileges");
    reading_ = {text, leading_number(text)};
    // The next run will have ended by this time, so a reading expires only if the panel goes dark.
    expires_ = std::max(now, next_run_) + source_.timeout;
    if (std::exchange(is_failing_, false))
        log::info("value {} is back", source_.name);
}

void Probe::fail(const std::string& reason)
{
    reading_ = {"?"};
    expires_ = Deadline::max();
    if (!std::exchange(is_failing_, true))
        log::warning("value {}: cannot {} '{}': {}", source_.name, source_.is_file ? "read" : "run",
                     source_.text, reason);
}

} // namespace lcdfb::status
