#pragma once

#include "layout/picture.hpp"

#include <variant>

namespace lcdfb::lcdproc {

/// A rectangle of cells. It includes the column `right` and the row `bottom`.
struct Box {
    int left = 0;
    int top = 0;
    int right = 0;
    int bottom = 0;

    int width() const { return right - left + 1; }
    int height() const { return bottom - top + 1; }
};

/// These are the widgets of LCDproc's protocol. Positions count from 1, so a new widget at 0 is not
/// shown. Texts are stored as the client sent them. A positive speed is the number of ticks for
/// each step, and a negative speed is the number of steps for each tick.
namespace widget {

struct String {
    Point at;
    std::string text;
};

struct Title {
    std::optional<std::string> text;
};

struct Scroller {
    enum class Direction { horizontal, vertical, marquee };

    Box box;
    Direction direction = Direction::horizontal;
    int speed = 0;
    std::string text;
};

struct HBar {
    Point at;
    int dots = 0;
};

struct VBar {
    Point at;
    int dots = 0;
};

struct ProgressBar {
    Point at;
    int width = 0; ///< In cells, including the labels.
    int promille = 0;
    std::string begin_label;
    std::string end_label;
};

struct Icon {
    Point at;
    std::u32string_view characters;
};

struct Number {
    int x = 0;
    int number = 0;
};

struct Frame {
    Box box;
    int height = 0; ///< The height of the contents, which scroll through the box.
    int speed = 0;
};

} // namespace widget

struct Widget;
/// Widgets are drawn in this order.
using Widgets = std::vector<Widget>;

struct Widget {
    using Content =
        std::variant<widget::String, widget::Title, widget::Scroller, widget::HBar, widget::VBar,
                     widget::ProgressBar, widget::Icon, widget::Number, widget::Frame>;

    std::string id;
    Content content;
    int depth = 0;    ///< How many frames are around it.
    Widgets children; ///< The widgets inside a frame.
};

/// These two also search inside frames. If several widgets have the id, they take the first.
Widget* find_widget(Widgets& widgets, std::string_view id);
bool remove_widget(Widgets& widgets, std::string_view id);

std::size_t count_widgets(const Widgets& widgets);
/// The total size of the widgets' ids and texts.
std::size_t text_bytes(const Widgets& widgets);

} // namespace lcdfb::lcdproc
