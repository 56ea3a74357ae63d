#include "port/shared_lines.hpp"

#include "base/error.hpp"
#include "port/line_map.hpp"

#include <algorithm>

namespace lcdfb::port {

struct SharingBoard::SharedRequest {
    std::string chip;
    std::vector<Output> outputs;
    std::unique_ptr<Lines> lines;
    std::mutex mutex;
};

/// The lines that one caller asked for. They may be spread over several kernel requests.
class SharingBoard::View : public Lines {
public:
    View(SharingBoard& board, std::string chip, std::span<const Output> outputs)
        : board_(board), chip_(std::move(chip)), outputs_(outputs.begin(), outputs.end())
    {
    }

    // Release the lines under the lock. Otherwise another thread could ask the kernel for a line
    // that we no longer list but still hold.
    ~View() override
    {
        const std::lock_guard lock(board_.mutex_);
        std::erase(board_.views_, this);
        parts_.clear();
    }

    /// The kernel cannot see this conflict, since it is asked for each line only once.
    void refuse_clash_with(const View& other) const
    {
        for (const Output& ours : outputs_) {
            const auto theirs = std::ranges::find(other.outputs_, ours.offset, &Output::offset);
            if (chip_ == other.chip_ && theirs != other.outputs_.end() &&
                !(ours.shared && theirs->shared))
                throw Error("line {} of {} is used twice, and a reset, select, power or "
                            "backlight line cannot be shared; choose another pin",
                            ours.offset, chip_);
        }
    }

    /// Borrows those of `outputs` that `request` holds, and returns their mask.
    LineMask borrow(const std::shared_ptr<SharedRequest>& request, std::span<const Output> outputs)
    {
        Part part{request};
        for (std::size_t ours = 0; ours < outputs.size(); ++ours) {
            const auto held =
                std::ranges::find(request->outputs, outputs[ours].offset, &Output::offset);
            if (held != request->outputs.end())
                part.map.add(ours, static_cast<std::size_t>(held - request->outputs.begin()));
        }
        if (part.map.lines() != 0)
            parts_.push_back(part);
        return part.map.lines();
    }

    void set(LineMask mask, LineMask levels) override
    {
        for (Part& part : parts_) {
            if ((mask & part.map.lines()) == 0)
                continue;
            const std::lock_guard lock(part.request->mutex);
            part.request->lines->set(part.map.translate(mask), part.map.translate(levels));
            // The next part's lines may be the strobe for these.
            part.request->lines->settle();
        }
    }

    void settle() override {}

private:
    struct Part {
        std::shared_ptr<SharedRequest> request;
        LineMap map;
    };

    SharingBoard& board_;
    std::string chip_;
    std::vector<Output> outputs_;
    std::vector<Part> parts_;
};

std::unique_ptr<Lines> SharingBoard::request_lines(const std::string& chip,
                                                   std::span<const Output> outputs)
{
    auto view = std::make_unique<View>(*this, chip, outputs);
    const std::lock_guard lock(mutex_);
    for (const View* other : views_)
        view->refuse_clash_with(*other);
    std::erase_if(requests_, [](const auto& request) { return request.expired(); });

    LineMask borrowed = 0;
    for (const auto& weak : requests_) {
        if (const auto request = weak.lock(); request->chip == chip)
            borrowed |= view->borrow(request, outputs);
    }

    LineMask levels = 0;
    const auto rest = std::make_shared<SharedRequest>();
    for (std::size_t i = 0; i < outputs.size(); ++i) {
        levels |= LineMask{outputs[i].level} << i;
        if ((borrowed >> i & 1) == 0)
            rest->outputs.push_back(outputs[i]);
    }
    if (!rest->outputs.empty()) {
        rest->chip = chip;
        rest->lines = inner_.request_lines(chip, rest->outputs);
        requests_.push_back(rest);
        view->borrow(rest, outputs);
    }
    view->set(borrowed, levels);
    views_.push_back(view.get());
    return view;
}

} // namespace lcdfb::port
