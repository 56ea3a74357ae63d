#pragma once

#include "panel/panel.hpp"
#include "varlink/call.hpp"

#include <memory>

/// These functions start the calls that stay open until something happens. Destroying the returned
/// object abandons the call.
namespace lcdfb::api {

/// Answers when `frame` is shown or has failed, which may be at once.
std::unique_ptr<panel::PendingCall> wait_for_frame(const std::shared_ptr<panel::ServedPanel>& panel,
                                                   worker::FrameNumber frame,
                                                   varlink::Responder responder);

/// Answers at once, and again for each change.
std::unique_ptr<panel::PendingCall> watch_progress(const std::shared_ptr<panel::ServedPanel>& panel,
                                                   varlink::Responder responder);

/// Answers at once, and again for each key.
std::unique_ptr<panel::KeyListener>
listen_for_keys(const std::shared_ptr<panel::ServedPanel>& panel, varlink::Responder responder);

/// Answers when a file is saved, or cannot be.
std::unique_ptr<panel::PendingCall> wait_for_save(const std::shared_ptr<panel::ServedPanel>& panel,
                                                  std::shared_future<void> saved,
                                                  varlink::Responder responder);

} // namespace lcdfb::api
