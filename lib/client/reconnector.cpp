#include "client/reconnector.hpp"

#include "client/client.hpp"
#include "client/failure.hpp"
#include "protocol/connection.hpp"

namespace lcdfb::proxy {
namespace {

constexpr std::chrono::milliseconds quick_retry{200};
/// Under systemd each attempt starts lcdfbd, and too many failed starts would close its socket.
constexpr std::chrono::seconds slow_retry{3};
/// A running daemon answers within this time. Waiting that long lets one dispatch() recover from a
/// reload.
constexpr std::chrono::milliseconds greeting_time{250};
/// The timeout of the calls in dispatch() and attempt().
constexpr std::chrono::seconds longest_holdup{1};

/// Shortens a client's timeout for as long as it lives.
class Haste {
public:
    explicit Haste(protocol::Patience& patience) : patience_(patience), usual_(patience.timeout)
    {
        patience.timeout = std::min<Duration>(usual_.value_or(longest_holdup), longest_holdup);
    }
    Haste(const Haste&) = delete;
    Haste& operator=(const Haste&) = delete;
    ~Haste() { patience_.timeout = usual_; }

private:
    protocol::Patience& patience_;
    std::optional<Duration> usual_;
};

/// Blocks all signals in this thread for as long as it lives.
class SignalBlock {
public:
    SignalBlock()
    {
        sigset_t all;
        ::sigfillset(&all);
        if (const int code = ::pthread_sigmask(SIG_BLOCK, &all, &earlier_); code != 0)
            throw Failure(code, "cannot block signals: {}", describe_errno(code));
    }
    SignalBlock(const SignalBlock&) = delete;
    SignalBlock& operator=(const SignalBlock&) = delete;
    ~SignalBlock() { ::pthread_sigmask(SIG_SETMASK, &earlier_, nullptr); }

    const sigset_t* earlier() const { return &earlier_; }

private:
    sigset_t earlier_{};
};

} // namespace

Reconnector::Reconnector(Client& client) : client_(client) {}

Reconnector::~Reconnector() = default;

protocol::Connection& Reconnector::connection()
{
    if (!connection_)
        throw Failure(ECONNRESET, "there is no connection to lcdfbd yet");
    return *connection_;
}

void Reconnector::connect()
{
    auto fresh = std::make_unique<protocol::Connection>(client_.runtime_dir());
    client_.forget_connection();
    if (poller_ && connection_)
        poller_->remove(connection_->fd());
    connection_ = std::move(fresh);
    state_ = State::connected;
    loss_ = nullptr;
    next_check_.reset();
    update_poller();
}

void Reconnector::reconnect()
{
    connect();
    restore();
}

int Reconnector::fd()
{
    Poller& poller = poller_ ? *poller_ : poller_.emplace();
    follow_panels();
    update_poller();
    return poller.fd();
}

bool Reconnector::dispatch()
{
    const Haste haste(client_.patience());
    bool is_there = false;
    while (!survives([&] { is_there = advance(); })) {
        if (state_ != State::lost)
            return false;
    }
    return is_there;
}

bool Reconnector::wait_for_daemon(std::optional<Deadline> deadline)
{
    while (!dispatch()) {
        if (has_come(deadline) || !client_.patience().wait(fd(), deadline))
            return false;
    }
    return true;
}

bool Reconnector::sleep_until(std::optional<Deadline> deadline)
{
    // Signals are blocked except during the wait. Otherwise a handler could run during a dispatch,
    // and the signal would not end the sleep.
    const SignalBlock block;
    while (wait_for_input({fd()}, deadline, OnSignal::stop, block.earlier()) && !has_come(deadline))
        dispatch();
    return has_come(deadline);
}

bool Reconnector::attempt(const Action& action)
{
    const Haste haste(client_.patience());
    while (dispatch()) {
        if (survives(action))
            return true;
        if (state_ != State::lost)
            break;
    }
    return false;
}

void Reconnector::retry(const Action& action)
{
    const std::optional<Deadline> deadline = client_.patience().deadline();
    while (wait_for_daemon(deadline)) {
        if (survives(action))
            return;
        if (has_come(deadline))
            break;
    }
    std::rethrow_exception(absence());
}

std::exception_ptr Reconnector::absence() const
{
    return loss_ ? loss_ : std::make_exception_ptr(client_.patience().timed_out());
}

void Reconnector::note_reset()
{
    if (state_ != State::connected)
        return;
    state_ = State::stale;
    next_check_ = SteadyClock::now();
    update_poller();
}

void Reconnector::check_now()
{
    if (state_ == State::connected)
        next_check_ = SteadyClock::now();
    update_poller();
}

void Reconnector::check_later()
{
    if (state_ == State::connected && !next_check_)
        next_check_ = SteadyClock::now() + slow_retry;
    update_poller();
}

void Reconnector::follow_panels()
{
    if (!poller_ || state_ != State::connected)
        return;
    // The main connection shows when the daemon restarts, but only a watcher sees a reload.
    try {
        for (const Watcher* watcher : client_.watchers())
            poller_->add(watcher->fd());
    } catch (const protocol::Disconnected&) {
        note_loss(std::current_exception());
    }
}

/// Takes all the steps towards being connected that can be taken now.
bool Reconnector::advance()
{
    Deadline limit = SteadyClock::now();
    if (state_ == State::lost || state_ == State::stale) {
        if (!has_come(next_check_))
            return false;
        // Schedule the next try first, in case connect() fails for a local reason such as too many
        // open files.
        next_check_ = limit + quick_retry;
        update_poller();
        connect();
        // A daemon that hangs or is still starting also accepts connections, so wait for an answer
        // before restoring anything.
        state_ = State::greeting;
        connection_->post("ListPanels", protocol::Json::object());
        limit += greeting_time;
    }

    if (has_come(next_check_) && connection_->is_behind())
        next_check_ = SteadyClock::now() + slow_retry;
    update_poller();
    client_.update_watchers();
    if (!connection_->catch_up({}, limit))
        return false;
    // No reply is expected, but reading notices if the connection has ended.
    connection_->try_receive();
    if (state_ == State::greeting || has_come(next_check_))
        restore();
    client_.confirm_watches();
    loss_ = nullptr;
    return true;
}

void Reconnector::restore()
{
    // If this is interrupted, the next dispatch() restores the rest.
    state_ = State::greeting;
    const std::exception_ptr refusal = client_.restore();
    state_ = State::connected;
    dropped_greetings_ = 0;
    ++returns_;
    next_check_.reset();
    follow_panels();
    update_poller();
    if (refusal) {
        check_later();
        std::rethrow_exception(refusal);
    }
}

/// Runs `action`. Returns false if the daemon has gone or has not answered. Other errors are
/// thrown.
bool Reconnector::survives(const Action& action)
{
    try {
        action();
        return true;
    } catch (const protocol::Disconnected&) {
        note_loss(std::current_exception());
    } catch (const Error& error) {
        if (errno_of(error) == ECONNRESET)
            note_loss(std::current_exception());
        else if (errno_of(error) == ETIMEDOUT)
            loss_ = std::current_exception();
        else
            throw;
    }
    return false;
}

void Reconnector::note_loss(std::exception_ptr cause)
{
    Duration delay{};
    if (state_ == State::greeting)
        delay = ++dropped_greetings_ > 1 ? Duration(slow_retry) : quick_retry;
    else if (state_ == State::lost)
        delay = quick_retry;

    next_check_ = SteadyClock::now() + delay;
    state_ = State::lost;
    loss_ = std::move(cause);
    client_.stop_watching();
    update_poller();
}

void Reconnector::update_poller()
{
    if (!poller_)
        return;
    if (state_ != State::lost)
        poller_->add(connection_->fd());
    else if (connection_)
        poller_->remove(connection_->fd());
    poller_->set_alarm(next_check_);
}

} // namespace lcdfb::proxy
