#include "keypad/reader.hpp"

#include "base/log.hpp"

#include <sys/eventfd.h>

#include <algorithm>
#include <cerrno>
#include <deque>
#include <system_error>

namespace lcdfb::keypad {
namespace {

constexpr std::chrono::seconds retry_period{2};
/// The kernel queues each line's edges from a separate thread, so the edges of different lines can
/// arrive out of order. Each edge is held back for this long, so that they can be sorted.
constexpr std::chrono::milliseconds sorting_time{5};
/// How many edges of a line the kernel keeps for libgpiod 1.6.
constexpr int shortest_queue = 16;
/// A line that oscillates must not starve the others.
constexpr int edges_per_turn = 512;

/// Holds a keypad's lines open, and collects their edges in the order of their timestamps.
class Contacts {
public:
    Contacts(const config::Keypad& keypad, const OpenInput& open)
    {
        for (const port::Pin& pin : pins_of(keypad))
            descriptors_.push_back(lines_.emplace_back(open(pin))->fd());
    }

    const std::vector<int>& descriptors() const { return descriptors_; }

    std::vector<bool> read_closed() const
    {
        std::vector<bool> closed;
        closed.reserve(lines_.size());
        for (const auto& line : lines_)
            closed.push_back(!line->level());
        return closed;
    }

    /// Takes what the kernel has queued. Returns whether there was anything.
    bool collect()
    {
        const std::size_t before = changes_.size();
        for (std::size_t line = 0; line < lines_.size(); ++line)
            collect(line);
        return changes_.size() > before;
    }

    /// Makes up for any edge that was missed, which could leave a button held for ever.
    void compare_levels(const Decoder& decoder)
    {
        const std::vector<bool> closed = read_closed();
        for (std::size_t line = 0; line < lines_.size(); ++line) {
            if (closed[line] != decoder.is_closed(line))
                add(line, {!closed[line], SteadyClock::now()});
        }
    }

    std::optional<Deadline> oldest() const
    {
        return changes_.empty() ? std::nullopt : std::optional(changes_.front().time);
    }

    void pass_on(Decoder& decoder, Deadline until)
    {
        for (; !changes_.empty() && changes_.front().time <= until; changes_.pop_front()) {
            const Change& change = changes_.front();
            decoder.set_contact(change.line, change.closed, change.time);
        }
    }

    void discard() { changes_.clear(); }

private:
    struct Change {
        Deadline time;
        std::size_t line;
        bool closed;
    };

    void collect(std::size_t line)
    {
        port::Edge last;
        int count = 0;
        for (; count < edges_per_turn && wait_for_input({descriptors_[line]}, Deadline()); ++count)
            add(line, last = lines_[line]->read_edge());
        // If the kernel's queue was full, it has dropped the last edges of a bounce. Those came
        // straight after the last edge that it kept, so the missing edge gets that edge's time.
        if (count >= shortest_queue && count < edges_per_turn &&
            lines_[line]->level() != last.level)
            add(line, {!last.level, last.time});
    }

    void add(std::size_t line, port::Edge edge)
    {
        // Before Linux 5.7 an edge has the time of day, which is far ahead of the steady clock.
        const Deadline time = std::min(edge.time, SteadyClock::now());
        changes_.insert(std::ranges::upper_bound(changes_, time, {}, &Change::time),
                        {time, line, !edge.level});
    }

    std::vector<std::unique_ptr<port::GpioInput>> lines_;
    std::vector<int> descriptors_;
    std::deque<Change> changes_;
};

} // namespace

Reader::Reader(config::Keypad keypad, Callbacks callbacks)
    : keypad_(std::move(keypad)), callbacks_(std::move(callbacks)), stop_(::eventfd(0, EFD_CLOEXEC))
{
    if (!stop_)
        throw Error("cannot create an eventfd: {}", describe_errno(errno));
    thread_ = std::thread([this] { run(); });
}

Reader::~Reader()
{
    if (::eventfd_write(stop_.get(), 1) < 0)
        log::error("cannot stop reading keys: {}", describe_errno(errno));
    thread_.join();
}

void Reader::run()
{
    do {
        try {
            read_until_stopped();
        } catch (const std::system_error& error) {
            callbacks_.on_failure(
                fmt::format("cannot read their lines: {}; check that the GPIO chip is still there",
                            error.code().message()));
        } catch (const std::exception& error) {
            callbacks_.on_failure(error.what());
        }
    } while (!wait_for_input({stop_.get()}, SteadyClock::now() + retry_period));
}

void Reader::read_until_stopped()
{
    Contacts contacts(keypad_, callbacks_.open);
    std::vector<int> descriptors{stop_.get()};
    descriptors.insert(descriptors.end(), contacts.descriptors().begin(),
                       contacts.descriptors().end());

    // The pull-ups take a moment to raise the lines, and those edges are not key presses.
    if (wait_for_input({stop_.get()}, SteadyClock::now() + debounce_time))
        return;
    contacts.collect();
    contacts.discard();
    Decoder decoder(keypad_, contacts.read_closed());

    std::optional<Deadline> quiet_at;
    std::optional<Deadline> next;
    while (wait_for_input(descriptors, next) != stop_.get()) {
        const Deadline now = SteadyClock::now();
        if (contacts.collect()) {
            quiet_at = now + debounce_time;
        } else if (has_come(quiet_at) && !contacts.oldest()) {
            contacts.compare_levels(decoder);
            quiet_at = contacts.oldest() ? std::optional(now + debounce_time) : std::nullopt;
        }
        contacts.pass_on(decoder, now - sorting_time);
        if (const Keys keys = decoder.take_keys(now - sorting_time); !keys.empty())
            callbacks_.on_keys(keys);

        next = earlier(contacts.oldest(), decoder.due());
        if (next)
            *next += sorting_time;
        next = earlier(next, quiet_at);
    }
}

} // namespace lcdfb::keypad
