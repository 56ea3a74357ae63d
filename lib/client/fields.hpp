#pragma once

#include "client/panel.hpp"

/// The protocol's types, to and from the client's.
namespace lcdfb::proxy {

PanelInfo info_from(const nlohmann::json& json);
Status status_from(const nlohmann::json& json);
Stats stats_from(const nlohmann::json& json);
Progress progress_from(const nlohmann::json& json);

nlohmann::json json_of(const Controls& controls);
nlohmann::json json_of(const pixel::Rect& rect);

} // namespace lcdfb::proxy
