#pragma once

#include "panel/panel.hpp"

#include <nlohmann/json_fwd.hpp>

/// These functions describe a panel in the JSON types of org.lcdfb.Display.
namespace lcdfb::api {

nlohmann::json describe_panel(const panel::ServedPanel& panel);
nlohmann::json describe_status(const panel::ServedPanel& panel);
nlohmann::json describe_stats(const panel::ServedPanel& panel);
/// Builds one reply of the Watch method.
nlohmann::json describe_progress(const panel::ServedPanel& panel, const worker::Status& status,
                                 worker::FrameNumber shown);

} // namespace lcdfb::api
