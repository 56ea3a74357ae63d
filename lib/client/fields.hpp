#pragma once

#include "client/panel.hpp"

/// These functions convert between the protocol's JSON objects and the client's types.
namespace lcdfb::proxy {

PanelInfo info_from(const nlohmann::json& json);
Status status_from(const nlohmann::json& json);
Stats stats_from(const nlohmann::json& json);
Progress progress_from(const nlohmann::json& json);

nlohmann::json json_of(const Controls& controls);
nlohmann::json json_of(const pixel::Rect& rect);

} // namespace lcdfb::proxy
