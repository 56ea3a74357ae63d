#pragma once

#include "panel/scene.hpp"
#include "rig/rig.hpp"
#include "support/process.hpp"
#include "worker/worker.hpp"

#include <gmock/gmock.h>

#include <future>

namespace lcdfb::worker {

using test::eventually;

/// A worker on a simulated board that the test can reach.
struct Running {
    /// The module also has the `hidden` keys, of which the worker is not told.
    Running(sim::Board& board, Hardware& hardware, const std::string& keys,
            const std::string& hidden = "")
        : config(test::panel_from(keys)),
          module(test::attach(board, test::panel_from(keys + hidden))), scene(config),
          frames(config, static_cast<std::uint32_t>(keys.size())),
          controls(configured_controls(config))
    {
        worker.emplace(
            config, hardware,
            Worker::Start{.controls = controls,
                          .compose = [this](display::Frame& frame) { scene.compose(frame); },
                          .on_progress = [this] { ++reports; }});
    }

    FrameNumber draw()
    {
        const pixel::Image& gray = frames.next().gray;
        scene.set_background({pixel::Format::gray8, gray.width, gray.height, gray.pixels}, 0, 0);
        return worker->redraw();
    }

    /// What a client that waits for the glass hears.
    bool shows(FrameNumber number)
    {
        Status status;
        EXPECT_TRUE(eventually([&] {
            status = worker->status();
            return status.shown >= number || status.failed >= number;
        }));
        return status.shown >= number && std::ranges::count(status.failed_backlights, number) == 0;
    }

    bool apply() { return shows(worker->set_controls(controls)); }
    std::string mismatch() const { return test::mismatch(config, module, frames.current()); }
    bool converges() const
    {
        return eventually([&] { return mismatch().empty(); });
    }

    config::PanelConfig config;
    sim::Module& module;
    panel::Scene scene;
    test::RandomFrames frames;
    Controls controls;
    std::atomic<int> reports = 0;
    std::optional<Worker> worker;
};

/// Holds a worker in the middle of a frame.
class Stall {
public:
    explicit Stall(Running& panel) : module_(panel.module)
    {
        module_.observe([this, gate = release_.get_future().share()](Duration) {
            stalled_ = true;
            gate.wait();
        });
        panel.draw();
        EXPECT_TRUE(eventually([&] { return stalled_.load(); }));
    }

    void end()
    {
        release_.set_value();
        module_.observe({});
    }

private:
    sim::Module& module_;
    std::promise<void> release_;
    std::atomic<bool> stalled_ = false;
};

class PanelWorker : public testing::Test {
protected:
    Running run(const char* wiring, const char* keys = "")
    {
        return {board, hardware, test::wiring_named(wiring).keys + keys};
    }

    sim::Board board;
    Hardware hardware{{.board = &board}};
};

} // namespace lcdfb::worker
