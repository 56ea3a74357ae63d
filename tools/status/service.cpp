#include "service.hpp"

#include "base/log.hpp"
#include "default_pages.hpp"

#include <sys/signalfd.h>

#include <csignal>

namespace lcdfb::status {
namespace {

using namespace std::chrono_literals;

constexpr Duration tick = 1s;
/// The wait for the first page after a wake. It is long enough to measure a rate, and short enough
/// that the user does not notice it.
constexpr Duration first_tick = 150ms;
/// A page that is due to turn this soon after a tick turns with the tick, which saves a wake-up.
constexpr Duration turn_slack = 10ms;
/// Under systemd each attempt starts lcdfbd, and too many failed starts would close its socket.
constexpr auto retry_time = 3s;
constexpr std::size_t warning_page = 0;

UniqueFd catch_signals()
{
    sigset_t signals;
    ::sigemptyset(&signals);
    for (const int each : {SIGCHLD, SIGHUP, SIGINT, SIGTERM})
        ::sigaddset(&signals, each);
    UniqueFd fd(::signalfd(-1, &signals, SFD_CLOEXEC));
    // If our parent left SIGCHLD ignored, no child could be waited for.
    if (!fd || ::sigprocmask(SIG_BLOCK, &signals, nullptr) < 0 ||
        std::signal(SIGCHLD, SIG_DFL) == SIG_ERR)
        throw Error("cannot catch signals: {}", describe_errno(errno));
    return fd;
}

} // namespace

Service::Service(client::Client client, client::Panel panel, const Settings& settings, Host host)
    : client_(std::move(client)), panel_(std::move(panel)), settings_(settings),
      values_(std::move(host), settings.sources), key_fd_(panel_.key_fd()),
      signals_(catch_signals())
{
    // Commands cannot be timed out while a call waits for a daemon that hangs, so limit that wait.
    client_.set_timeout(retry_time);
}

void Service::run()
{
    std::optional<Deadline> due = SteadyClock::now();
    for (;;) {
        // The client's descriptor becomes readable for every frame that reaches the glass. To save
        // those wake-ups, it is watched only during sleep. Otherwise each tick checks it.
        std::vector<int> watched{signals_.get(), key_fd_};
        if (!is_awake_)
            watched.push_back(client_.fd());
        const std::optional<int> ready =
            wait_for_input(watched, earlier(due, screen_ ? screen_->next_slide() : std::nullopt));
        if (ready == signals_.get() && !take_signal())
            return;

        try {
            if (ready || has_come(due))
                due = update(ready == key_fd_);
            else if (screen_)
                screen_->slide();
            if (std::exchange(is_away_, false))
                log::info("panel {} is back", panel_.name());
        } catch (const client::Error& error) {
            if (!std::exchange(is_away_, true))
                log::warning("waiting for panel {}: {}", panel_.name(), error.what());
            // Drop the surface, so that an old page does not reappear when the daemon is back.
            screen_.reset();
            fall_asleep();
            due = SteadyClock::now() + retry_time;
        }
    }
}

/// Returns false if the signal asks the program to stop.
bool Service::take_signal()
{
    signalfd_siginfo signal{};
    if (::read(signals_.get(), &signal, sizeof signal) < 0)
        throw Error("cannot read a signal: {}", describe_errno(errno));
    return signal.ssi_signo == SIGCHLD;
}

/// Returns the time of the next update.
std::optional<Deadline> Service::update(bool has_keys)
{
    const int steps = has_keys ? read_keys() : 0;
    // Reading keys also reads the daemon's other messages, so the panel may have changed.
    const bool has_news =
        !is_awake_ || has_keys || wait_for_input({client_.fd()}, SteadyClock::now()).has_value();
    if (has_news) {
        follow_panel();
        if (is_unreadable()) {
            fall_asleep();
            return std::nullopt;
        }
    }

    const Deadline now = SteadyClock::now();
    if (!is_awake_)
        wake(now);
    const std::optional<Deadline> next_probe = values_.run_probes(now);
    if (now >= next_tick_) {
        const bool had_undervoltage = values_.has_undervoltage();
        values_.tick(now);
        next_tick_ += tick * (1 + (now - next_tick_) / tick);
        if (!page_ || (values_.has_undervoltage() && !had_undervoltage)) {
            page_ = pages_.size() - 1;
            turn(1, now);
        }
    }

    if (page_) {
        const std::optional<Deadline> turn_time = next_turn();
        std::vector<Line> lines;
        if (steps != 0)
            turn(steps, now);
        else if ((turn_time && now + turn_slack >= *turn_time) ||
                 (lines = lines_of(*page_, now)).empty())
            turn(1, now);
        else
            screen_->show(std::move(lines), false);
    }
    return earlier(earlier(next_tick_, next_turn()), next_probe);
}

/// Throws while the daemon or the panel is away.
void Service::follow_panel()
{
    if (!client_.dispatch())
        throw client::Error(errno, lcdfb_last_error());
    if (screen_ && screen_->suits(panel_))
        return;
    screen_.reset();
    fall_asleep();
    panel_ = client_.find_panel(panel_.name().c_str());
    screen_.emplace(panel_);
}

/// Reads the waiting keys, and returns the number of pages to turn. Negative is backwards.
int Service::read_keys() const
{
    int steps = 0;
    while (const std::optional<std::string> key = panel_.read_key(0ms)) {
        if (key == "down" || key == "right" || key == "enter")
            ++steps;
        else if (key == "up" || key == "left")
            --steps;
    }
    return steps;
}

/// An LCD without its backlight can still be read, and `idle_off` ends only if we go on drawing.
bool Service::is_unreadable() const
{
    const char* const dark = panel_.full_status().dark;
    if (dark == nullptr || dark == std::string_view("idle_off"))
        return false;
    // A character OLED has an LCD's paper, but goes dark without having a backlight.
    return dark == std::string_view("power") || panel_.paper() == 0 ||
           (lcdfb_panel_get_backlight(panel_.get()) < 0 && errno == ENOTSUP);
}

void Service::wake(Deadline now)
{
    const Shape& shape = screen_->shape();
    pages_ =
        split_pages(settings_.pages.empty() ? default_pages(shape) : settings_.pages, shape.lines);
    pages_.insert(pages_.begin(), undervoltage_page(shape));
    values_.start(pages_, now);
    page_.reset();
    next_tick_ = now + first_tick;
    is_awake_ = true;
}

void Service::fall_asleep()
{
    values_.stop();
    // The panel will light up before we are told, so clear the page now, or it would show then.
    if (std::exchange(is_awake_, false) && screen_)
        screen_->show({}, true);
}

void Service::turn(int steps, Deadline now)
{
    const std::size_t from = page_.value_or(0);
    std::size_t page = from;
    std::vector<Line> lines;
    for (int step = 0; step < std::abs(steps); ++step) {
        lines.clear();
        for (std::size_t tried = 0; tried < pages_.size() && lines.empty(); ++tried) {
            page = (page + (steps > 0 ? 1 : pages_.size() - 1)) % pages_.size();
            lines = lines_of(page, now);
        }
    }
    if (lines.empty())
        lines = {{.text = "no values"}};
    screen_->show(std::move(lines), page != from);
    page_ = page;
    turned_at_ = now;
}

std::optional<Deadline> Service::next_turn() const
{
    if (!page_ || settings_.page_time == Duration::zero())
        return std::nullopt;
    // A long line pauses, and then scrolls by about three columns a second. Wait for its end.
    const int overhang = screen_->overhang();
    const std::chrono::seconds time_to_read(overhang > 0 ? 3 + overhang / 3 : 0);
    return turned_at_ + std::max<Duration>(settings_.page_time, time_to_read);
}

std::vector<Line> Service::lines_of(std::size_t page, Deadline now)
{
    if (page == warning_page && !values_.has_undervoltage())
        return {};
    return values_.fill(pages_[page], now);
}

} // namespace lcdfb::status
