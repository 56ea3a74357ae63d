// The reader's thread inside a worker, with pipes for the kernel's queues of edges.
#include "rig/rig.hpp"
#include "support/process.hpp"
#include "worker/setup.hpp"
#include "worker/worker.hpp"

#include <fcntl.h>
#include <gmock/gmock.h>
#include <unistd.h>

namespace lcdfb::keypad {
namespace {

using namespace std::chrono_literals;
using test::eventually;

struct Wire {
    Wire()
    {
        std::array<int, 2> ends{};
        EXPECT_EQ(::pipe2(ends.data(), O_CLOEXEC), 0);
        out.reset(ends[0]);
        in.reset(ends[1]);
    }

    void queue(const std::vector<port::Edge>& edges) const
    {
        const std::size_t size = edges.size() * sizeof(port::Edge);
        ASSERT_EQ(::write(in.get(), edges.data(), size), static_cast<ssize_t>(size));
    }

    UniqueFd out, in;
    std::atomic<bool> level = true;
    std::atomic<bool> is_claimed = false;
    std::atomic<bool> is_watched = false; ///< The reader has taken its level at the start.
};

class PipeInput final : public port::GpioInput {
public:
    explicit PipeInput(Wire& wire) : wire_(wire)
    {
        if (wire.is_claimed.exchange(true))
            throw Error("the line is busy");
    }
    ~PipeInput() override { wire_.is_claimed = false; }

    int fd() const override { return wire_.out.get(); }

    port::Edge read_edge() override
    {
        port::Edge edge;
        EXPECT_EQ(::read(fd(), &edge, sizeof edge), static_cast<ssize_t>(sizeof edge));
        return edge;
    }

    bool level() override
    {
        const bool high = wire_.level;
        wire_.is_watched = true;
        return high;
    }

private:
    Wire& wire_;
};

class KeyReader : public testing::Test {
protected:
    void start()
    {
        const auto compose = [this](display::Frame& frame) {
            frame = blank_frame(worker::geometry_of(panel));
        };
        running.emplace(panel, hardware, worker::Worker::Start{.compose = compose});
    }

    bool is_listening() const
    {
        return eventually([&] { return std::ranges::all_of(wires, &Wire::is_watched); });
    }

    Keys collect(std::size_t count)
    {
        Keys keys;
        EXPECT_TRUE(eventually([&] {
            std::ranges::copy(running->take_keys(), std::back_inserter(keys));
            return keys.size() >= count;
        }));
        return keys;
    }

    /// One write, so that the reader finds all of it whenever it looks.
    void tap_enter() const
    {
        const Deadline now = SteadyClock::now();
        wires[0].queue({{false, now - 100ms}, {true, now - 50ms}});
    }

    std::array<Wire, 3> wires;
    sim::Board board;
    const config::PanelConfig panel = test::panel_from(test::wiring_named("st7565r_spi4").keys +
                                                       "keys = { enter = 0 }\nencoder = [1, 2]\n");
    sim::Module& module = test::attach(board, panel);
    worker::Hardware hardware{{.board = &board, .inputs = [this](const port::Pin& pin) {
                                   return std::make_unique<PipeInput>(
                                       wires.at(std::get<unsigned>(pin)));
                               }}};
    std::optional<worker::Worker> running;
};

TEST_F(KeyReader, ReadsWhileTheBusIsStalledAndFreesItsLinesAtTheEnd)
{
    std::promise<void> release;
    module.observe([gate = release.get_future().share()](Duration) { gate.wait(); });
    start();
    EXPECT_TRUE(is_listening());
    tap_enter();
    EXPECT_EQ(collect(1), Keys{"enter"});
    EXPECT_EQ(running->status().state, worker::State::starting);

    release.set_value();
    running->stop();
    running->finished().wait();
    EXPECT_TRUE(std::ranges::none_of(wires, &Wire::is_claimed));
}

TEST_F(KeyReader, MakesUpForAnEdgeThatTheKernelDropped)
{
    start();
    ASSERT_TRUE(is_listening());
    // The queue was full in the middle of the bounce, with the contact open.
    const Deadline now = SteadyClock::now();
    wires[0].level = false;
    wires[0].queue({{false, now}, {true, now}});
    EXPECT_EQ(collect(1), Keys{"long-enter"});
}

TEST_F(KeyReader, ABusyLineIsReportedAndTriedAgainWhileThePanelRuns)
{
    wires[2].is_claimed = true;
    start();
    EXPECT_TRUE(eventually([&] {
        const worker::Status status = running->status();
        return status.state == worker::State::running && status.error == "keys: the line is busy";
    }));
    wires[2].is_claimed = false;
    ASSERT_TRUE(is_listening());
    tap_enter();
    EXPECT_EQ(collect(1), Keys{"enter"});
}

} // namespace
} // namespace lcdfb::keypad
