liblcdfb-draw(3)

# NAME

liblcdfb-draw - draw text, bars, graphs and icons on any panel of lcdfbd

# SYNOPSIS

*#include <lcdfb-draw.h>*

Compile and link with *pkg-config --cflags --libs lcdfb-draw*, or link CMake's
*lcdfb::draw* after *find_package(lcdfb)*. *<lcdfb-draw.hpp>* has the same calls for
C++17, as the class *lcdfb::client::Canvas*.

# DESCRIPTION

This library draws what *lcdfbctl*(1) draws, and the same arguments give the same
picture. It works on top of *liblcdfb*(3), and reports failures in the same way: a
function returns NULL or -1, sets *errno*, and leaves a line in
*lcdfb_last_error()*. A drawing that is refused changes nothing.

A _canvas_ is somewhere to draw, and a style for text. Below, *canvas* stands for
*struct lcdfb_canvas \*canvas*, and *area* for *const struct lcdfb_rect \*area*.

An _area_ counts from the canvas's top left corner, and has to lie within the
canvas. It is in cells on a character panel or a text surface, and otherwise in
dots. NULL is the whole canvas. Each drawing replaces all of its area with ink on
the panel's paper. No drawing waits for the glass; *lcdfb_panel_wait()* does.

# CANVASES

*struct lcdfb_canvas \*lcdfb_canvas_create(struct lcdfb_panel \*panel)*
	Makes a canvas that draws into the bottom layer, at once. The picture
	outlives the client.

*struct lcdfb_canvas \*lcdfb_canvas_create_overlay(struct lcdfb_panel \*panel, area)*
	Makes a canvas with a surface of its own over _area_ of the panel. The
	surface has the format that suits the panel, and starts as paper. Each
	drawing commits it, and it goes when the canvas is destroyed.

*struct lcdfb_canvas \*lcdfb_canvas_create_for_surface(struct lcdfb_surface \*surface)*
	Makes a canvas that draws into the pixels of a surface of any format. The
	caller commits, so several drawings can make one frame. The surface has to
	outlive the canvas.

*void lcdfb_canvas_destroy(canvas)*
	Frees the canvas. Call it before *lcdfb_client_close()*. NULL is ignored.

*struct lcdfb_surface \*lcdfb_canvas_get_surface(canvas)*
	Returns the surface that the canvas draws on, so that an overlay can be
	moved, hidden or given an order. Do not destroy an overlay's surface. A
	canvas of the bottom layer has none.

# THE STYLE OF TEXT

These apply to the text that is drawn afterwards. *FONTS* in *lcdfbctl*(1) describes
fonts and sizes.

*int lcdfb_canvas_set_font(canvas, const char \*font)*
	_font_ is a file, or a name such as "DejaVu Sans:bold". NULL is the default
	font. Cells ignore it.

*int lcdfb_canvas_set_size(canvas, int size)*
	_size_ is from 4 to 400 dots, which cells ignore, and starts as
	*LCDFB_SIZE_AUTO*. That is the own size of a pixel font or a console font, and
	*LCDFB_SIZE_DEFAULT* for others. *LCDFB_SIZE_FIT* is the largest size at which all of
	the text fits. In cells it gives big digits where they fit.

*int lcdfb_canvas_set_align(canvas, enum lcdfb_align align, enum lcdfb_valign valign)*
	_align_ is *LCDFB_ALIGN_LEFT*, *LCDFB_ALIGN_CENTER* or *LCDFB_ALIGN_RIGHT*.
	_valign_ is *LCDFB_VALIGN_TOP*, *LCDFB_VALIGN_MIDDLE* or
	*LCDFB_VALIGN_BOTTOM*. Text starts at the top left.

*int lcdfb_canvas_set_overflow(canvas, enum lcdfb_overflow overflow)*
	A line that is too long breaks at a space with *LCDFB_OVERFLOW_WRAP*, the
	default. It is cut off with *LCDFB_OVERFLOW_CUT*, and slides with
	*LCDFB_OVERFLOW_MARQUEE*.

*int lcdfb_canvas_set_invert(canvas, int on)*
	Draws text as paper on ink. In cells, each different character then takes
	one of the panel's 8 slots, and a text that they cannot hold is refused. To
	count the slots that are taken, the drawing calls *lcdfb_panel_wait()* and
	*lcdfb_panel_get_screenshot()*. On a caller's surface it counts only what that
	surface holds; a character that loses its slot to another layer shows plain.

*int lcdfb_canvas_set_shaded(canvas, int on)*
	Gives bars a faint track, and makes graphs a line over a faint area. The shade
	is a gray, or dots on a panel without grays. Cells ignore it.

*int lcdfb_canvas_get_grid(canvas, area, int \*columns, int \*rows)*
	Tells how many columns and rows of text the area holds. A column is as wide
	as a digit. With *LCDFB_SIZE_FIT* they are those of the smallest size. Either
	pointer may be NULL.

*int lcdfb_canvas_get_row_height(canvas)*
	The dots from one of those rows to the next, or 1 in cells.

*int lcdfb_canvas_get_text_width(canvas, area, const char \*text)*
	Returns the width of the text's longest line in dots or cells, with no line
	broken. It draws nothing. The area's height limits the size of letters from
	other fonts, as it does in a drawing. With *LCDFB_SIZE_FIT* the width is that
	of the smallest size.

# DRAWING

*int lcdfb_canvas_draw_text(canvas, area, const char \*text)*
	Draws UTF-8 text, read as *lcdfbctl text* reads it. Returns 0, or 1 if some
	of the text is cut off. A character with a glyph from
	*lcdfb_surface_define_glyph()* takes one cell and shows that glyph. A
	character that a character panel cannot show is a ?, also in the text of
	*lcdfb_panel_get_screenshot()*, and is no failure.

*int lcdfb_canvas_draw_bar(canvas, area, double percent)*
	Fills from 0 to 100 percent of the area's width, to the nearest dot.

*int lcdfb_canvas_draw_graph(canvas, area, const double \*values, size_t count, double low, double high)*
	Draws a column for each of the last values that fit, the newest on the
	right. _low_ is at the bottom and _high_ at the top. If both are 0, the graph
	spans zero and the values that show.

*int lcdfb_canvas_draw_icon(canvas, area, const char \*name)*
	Draws one of the icons of *lcdfbctl icon* in the middle of the area.

*int lcdfb_canvas_clear(canvas, area)*
	Fills the area with paper.

*int lcdfb_canvas_animate(canvas)*
	Moves the marquees that are due. Returns the milliseconds until the next is
	due, or 0 if nothing slides. On a caller's surface, commit afterwards.

	A marquee lasts until something else is drawn over it on the same canvas.
	New text in the same area and style goes on from where the old text is.

# ERRORS

Besides those of *liblcdfb*(3):

*EINVAL*
	An area is not within the canvas, a value is out of range, or there is no
	such font or icon.

*ENOTSUP*
	A character panel cannot show the text inverted, or the canvas has no
	surface.

# EXAMPLE

This shows a notice for five seconds, on any panel.

```
#include <lcdfb-draw.h>
#include <stdio.h>
#include <unistd.h>

int main(void)
{
    struct lcdfb_client *client = lcdfb_client_open(NULL);
    struct lcdfb_panel *panel = lcdfb_client_find_panel(client, NULL);
    struct lcdfb_canvas *canvas = lcdfb_canvas_create_overlay(panel, NULL);

    lcdfb_canvas_set_size(canvas, LCDFB_SIZE_FIT);
    if (lcdfb_canvas_draw_text(canvas, NULL, "Tank 2 low") < 0) {
        fprintf(stderr, "%s\\n", lcdfb_last_error());
        return 1;
    }
    sleep(5);
    lcdfb_canvas_destroy(canvas);
    lcdfb_client_close(client);
}
```

# SEE ALSO

*liblcdfb*(3), *lcdfbctl*(1)
