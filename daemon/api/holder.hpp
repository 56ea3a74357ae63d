#pragma once

#include "panel/panel.hpp"

#include <memory>

namespace lcdfb::api {

/// Identifies one client in a panel's list of holds. Destroying it releases that client's holds.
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
