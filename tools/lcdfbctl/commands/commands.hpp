#pragma once

#include "common/command.hpp"

namespace lcdfb::commands {

/// Each of these functions returns one command of lcdfbctl: its operands, its flags and the
/// function that runs it.
Command setup_command();
Command list_command();
Command status_command();
Command stats_command();
Command show_command();
Command play_command();
Command text_command();
Command bar_command();
Command graph_command();
Command icon_command();
Command grid_command();
Command clear_command();
Command pattern_command();
Command splash_command();
Command contrast_command();
Command backlight_command();
Command power_command();
Command invert_command();
Command cursor_command();
Command keys_command();
Command press_command();
Command reinit_command();
Command fault_command();
Command screenshot_command();
Command watch_command();
Command run_command();
Command term_command();
Command tune_command();
Command replay_command();
Command doctor_command();

} // namespace lcdfb::commands
