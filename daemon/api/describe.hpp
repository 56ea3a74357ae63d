#pragma once

#include "panel/panel.hpp"

#include <nlohmann/json_fwd.hpp>

/// The types of org.lcdfb.Display, as JSON.
namespace lcdfb::api {

nlohmann::json describe_panel(const panel::ServedPanel& panel);
nlohmann::json describe_status(const panel::ServedPanel& panel);
nlohmann::json describe_stats(const panel::ServedPanel& panel);
/// A reply of Watch.
nlohmann::json describe_progress(const panel::ServedPanel& panel, const worker::Status& status,
                                 worker::FrameNumber shown);

} // namespace lcdfb::api
