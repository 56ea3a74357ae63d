#pragma once

#include "panel/panel.hpp"

#include <memory>

namespace lcdfb::api {

/// Stands for one client among a panel's holds. They end when this is destroyed.
class Holder {
public:
    explicit Holder(const std::shared_ptr<panel::ServedPanel>& panel) : panel_(panel) {}
    Holder(const Holder&) = delete;
    Holder& operator=(const Holder&) = delete;
    ~Holder()
    {
        if (const std::shared_ptr<panel::ServedPanel> panel = panel_.lock();
            panel && panel->has_worker())
            panel->release(this, panel::holdable_controls);
    }

private:
    std::weak_ptr<panel::ServedPanel> panel_;
};

} // namespace lcdfb::api
