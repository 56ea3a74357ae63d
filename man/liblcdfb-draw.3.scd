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
function returns NULL or -1, sets *errno*, and leaves a message in
*lcdfb_last_error()*. A drawing that is refused changes nothing.

*liblcdfb*(3) explains the words panel, surface, glass, paper, ink, cell and bottom
layer.

A _canvas_ is a place to draw, together with the style that its drawings use. A
_text canvas_ counts cells, and any other canvas counts dots. A canvas on a
character panel is a text canvas, unless it was created for a surface of pixels.

Below, *canvas* stands for *struct lcdfb_canvas \*canvas*, and *area* for
*const struct lcdfb_rect \*area*.

An _area_ counts from the canvas's top left corner, and has to lie within the
canvas. NULL stands for the whole canvas. Each drawing replaces everything in its
area, and appears as ink on paper. A drawing does not wait until it is on the
glass. Call *lcdfb_panel_wait()* for that.

# CANVASES

*struct lcdfb_canvas \*lcdfb_canvas_create(struct lcdfb_panel \*panel)*
	Creates a canvas on the bottom layer. Drawings need no commit, and they stay
	after the client has closed.

*struct lcdfb_canvas \*lcdfb_canvas_create_overlay(struct lcdfb_panel \*panel, area)*
	Creates a canvas with a surface of its own, an _overlay_, over _area_ of the panel.
	The surface has the format that suits the panel, and starts as paper. Each
	drawing commits the surface. Destroying the canvas removes the surface.

*struct lcdfb_canvas \*lcdfb_canvas_create_for_surface(struct lcdfb_surface \*surface)*
	Creates a canvas on your own surface, which may have any format. You commit the
	surface yourself, so several drawings can appear together. Destroy the canvas
	before the surface.

*void lcdfb_canvas_destroy(canvas)*
	Frees the canvas. Call it before *lcdfb_client_close()*. NULL is ignored.

*struct lcdfb_surface \*lcdfb_canvas_get_surface(canvas)*
	Returns the surface that the canvas draws on, so that an overlay can be
	moved, hidden or given an order. Do not destroy an overlay's surface. For a
	canvas on the bottom layer, this function fails with *ENOTSUP*.

# THE STYLE OF TEXT

These settings apply to later drawings. *FONTS* in *lcdfbctl*(1) describes
fonts and sizes.

*int lcdfb_canvas_set_font(canvas, const char \*font)*
	_font_ is a file, or a name such as "DejaVu Sans:bold". NULL is the default
	font. A text canvas ignores the font.

*int lcdfb_canvas_set_size(canvas, int size)*
	_size_ is 4 to 400 dots, *LCDFB_SIZE_AUTO* or *LCDFB_SIZE_FIT*. A text canvas ignores
	a number of dots.

	A new canvas has *LCDFB_SIZE_AUTO*. A pixel font or a console font is then drawn
	at its own size, and any other font at *LCDFB_SIZE_DEFAULT*, which is 10 dots.

	*LCDFB_SIZE_FIT* chooses the largest size at which all of the text fits. On a text
	canvas, it draws a number in big digits if they fit.

*int lcdfb_canvas_set_align(canvas, enum lcdfb_align align, enum lcdfb_valign valign)*
	_align_ is *LCDFB_ALIGN_LEFT*, *LCDFB_ALIGN_CENTER* or *LCDFB_ALIGN_RIGHT*.
	_valign_ is *LCDFB_VALIGN_TOP*, *LCDFB_VALIGN_MIDDLE* or
	*LCDFB_VALIGN_BOTTOM*. The default is the top left.

*int lcdfb_canvas_set_overflow(canvas, enum lcdfb_overflow overflow)*
	Chooses what happens to a line that is too long. *LCDFB_OVERFLOW_WRAP*, the
	default, breaks the line at a space. *LCDFB_OVERFLOW_CUT* cuts its end off.
	*LCDFB_OVERFLOW_MARQUEE* makes the line a _marquee_, which slides sideways as you
	call *lcdfb_canvas_animate()*.

*int lcdfb_canvas_set_invert(canvas, int on)*
	If _on_ is 1, text is drawn as paper on ink. On a text canvas, each different
	character then takes one of the panel's 8 slots for custom shapes. A drawing is
	refused if too few slots are free.

	To count the free slots, the drawing calls *lcdfb_panel_wait()* and
	*lcdfb_panel_get_screenshot()*. A canvas on your own surface counts only the slots
	which that surface needs. If another layer then takes a character's slot, the
	character is not inverted.

*int lcdfb_canvas_set_shaded(canvas, int on)*
	If _on_ is 1, the empty part of a bar is shaded, and a graph is a line over a
	shaded area. The shade is a gray, or a pattern of dots on a panel without grays.
	A text canvas ignores this setting.

*int lcdfb_canvas_get_grid(canvas, area, int \*columns, int \*rows)*
	Stores how many columns and rows of text fit into the area. A column is as wide
	as a digit. With *LCDFB_SIZE_FIT*, the numbers are for the smallest size. Either
	pointer may be NULL.

*int lcdfb_canvas_get_row_height(canvas)*
	Returns the distance from one row of text to the next in dots, or 1 on a text
	canvas.

*int lcdfb_canvas_get_text_width(canvas, area, const char \*text)*
	Returns the width of the text's longest line in dots or cells. It wraps no line
	and draws nothing. With *LCDFB_SIZE_FIT*, the width is for the smallest size.

	Pass the area that you will draw the text in. Letters that the font lacks come
	from other fonts, and the area's height limits their size.

# DRAWING

*int lcdfb_canvas_draw_text(canvas, area, const char \*text)*
	Draws UTF-8 text, read as *lcdfbctl text* reads it. Returns 0, or 1 if some
	of the text is cut off. A character with a glyph from
	*lcdfb_surface_define_glyph()* takes one cell and shows that glyph. A
	character that a character panel cannot show becomes a question mark, and the
	call still succeeds. The text of *lcdfb_panel_get_screenshot()* has the question
	mark too.

*int lcdfb_canvas_draw_bar(canvas, area, double percent)*
	Draws a bar that fills _percent_ of the area's width, from 0 to 100, to the
	nearest dot.

*int lcdfb_canvas_draw_graph(canvas, area, const double \*values, size_t count, double low, double high)*
	Draws a column for each value, with the last value on the right. If there are
	too many values, the first ones are left out. _low_ is the value at the bottom of
	the area, and _high_ the value at the top. If both are 0, the range is chosen to
	include zero and every value that shows.

*int lcdfb_canvas_draw_icon(canvas, area, const char \*name)*
	Draws one of the icons of *lcdfbctl icon* in the middle of the area.

*int lcdfb_canvas_clear(canvas, area)*
	Fills the area with paper.

*int lcdfb_canvas_animate(canvas)*
	Moves the marquees. Returns the milliseconds until you should call it again, or
	0 if nothing slides. On your own surface, commit afterwards.

	A marquee lasts until something else is drawn over it on the same canvas.
	New text in the same area and style continues from the old text's position.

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
    lcdfb_client_sleep(client, 5000);
    lcdfb_canvas_destroy(canvas);
    lcdfb_client_close(client);
}
```

# SEE ALSO

*liblcdfb*(3), *lcdfbctl*(1)
