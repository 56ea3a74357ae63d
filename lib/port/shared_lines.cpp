#include "port/shared_lines.hpp"

#include <algorithm>

namespace lcdfb::port {

struct SharingBoard::Request {
    std::string chip;
    std::vector<Output> outputs;
    std::unique_ptr<Lines> lines;
    std::mutex mutex;
};

/// One user's lines, wherever they are held.
class SharingBoard::View : public Lines {
public:
    explicit View(std::mutex& board_mutex) : board_mutex_(board_mutex) {}

    // Lines go back to the kernel before anyone can find them missing here and ask for them.
    ~View() override
    {
        const std::lock_guard lock(board_mutex_);
        parts_.clear();
    }

    /// Takes those of `outputs` that `request` holds, and says which they are.
    LineMask borrow(const std::shared_ptr<Request>& request, std::span<const Output> outputs)
    {
        Part part{request};
        for (std::size_t ours = 0; ours < outputs.size(); ++ours) {
            const auto held =
                std::ranges::find(request->outputs, outputs[ours].offset, &Output::offset);
            if (held != request->outputs.end()) {
                part.ours |= LineMask{1} << ours;
                part.bits.emplace_back(LineMask{1} << ours,
                                       LineMask{1} << (held - request->outputs.begin()));
            }
        }
        if (part.ours != 0)
            parts_.push_back(part);
        return part.ours;
    }

    void set(LineMask mask, LineMask levels) override
    {
        for (Part& part : parts_) {
            if ((mask & part.ours) == 0)
                continue;
            const std::lock_guard lock(part.request->mutex);
            part.request->lines->set(part.translate(mask), part.translate(levels));
            // The next part's lines may be the strobe for these.
            part.request->lines->settle();
        }
    }

    void settle() override {}

private:
    struct Part {
        std::shared_ptr<Request> request;
        LineMask ours = 0;
        std::vector<std::pair<LineMask, LineMask>> bits; ///< A line's bit here, and in the request.

        LineMask translate(LineMask mask) const
        {
            LineMask translated = 0;
            for (const auto& [here, there] : bits)
                translated |= (mask & here) != 0 ? there : 0;
            return translated;
        }
    };

    std::mutex& board_mutex_;
    std::vector<Part> parts_;
};

std::unique_ptr<Lines> SharingBoard::request_lines(const std::string& chip,
                                                   std::span<const Output> outputs)
{
    auto view = std::make_unique<View>(mutex_);
    const std::lock_guard lock(mutex_);
    std::erase_if(requests_, [](const auto& request) { return request.expired(); });

    LineMask borrowed = 0;
    for (const auto& weak : requests_) {
        if (const auto request = weak.lock(); request->chip == chip)
            borrowed |= view->borrow(request, outputs);
    }

    LineMask levels = 0;
    const auto rest = std::make_shared<Request>();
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
    return view;
}

} // namespace lcdfb::port
