/*
 * liblcdfb-draw: text, bars, graphs and icons on any panel of lcdfbd. See liblcdfb-draw(3).
 *
 * A program creates a canvas on a panel or a surface of <lcdfb.h>, and draws on the canvas. The
 * same arguments give the same picture as they do with lcdfbctl. <lcdfb.h> explains the words
 * paper, ink, cell and bottom layer.
 *
 * A function that fails returns NULL or -1, sets errno, and leaves a message in
 * lcdfb_last_error(). Only one thread at a time may use a client and its canvases.
 */
#ifndef LCDFB_DRAW_H
#define LCDFB_DRAW_H

/* NOLINTBEGIN(modernize-*, readability-identifier-naming): this is C. */

#include <lcdfb.h>

#ifdef __cplusplus
extern "C" {
#endif

#pragma GCC visibility push(default)

/**
 * A canvas is a place to draw, together with the style that its drawings use.
 *
 * Each drawing replaces everything in its `area`. An area counts from the canvas's top left corner
 * and must lie within the canvas. NULL stands for the whole canvas.
 *
 * A "text canvas" counts cells, and any other canvas counts dots. A canvas on a character panel is
 * a text canvas, unless it was created for a surface of pixels.
 */
struct lcdfb_canvas;

/** Special values for lcdfb_canvas_set_size(). */
enum {
    /** The largest size at which all of the text fits. A text canvas uses big digits if it can. */
    LCDFB_SIZE_FIT = -1,
    /** The initial size. A pixel font has its own size, and other fonts LCDFB_SIZE_DEFAULT. */
    LCDFB_SIZE_AUTO = -2,
    LCDFB_SIZE_DEFAULT = 10
};

enum lcdfb_align { LCDFB_ALIGN_LEFT = 0, LCDFB_ALIGN_CENTER = 1, LCDFB_ALIGN_RIGHT = 2 };

enum lcdfb_valign { LCDFB_VALIGN_TOP = 0, LCDFB_VALIGN_MIDDLE = 1, LCDFB_VALIGN_BOTTOM = 2 };

/** What happens to a line of text that is wider than its area. */
enum lcdfb_overflow {
    LCDFB_OVERFLOW_WRAP = 0,   /**< The line continues on the next row. This is the default. */
    LCDFB_OVERFLOW_CUT = 1,    /**< The end of the line is cut off. */
    LCDFB_OVERFLOW_MARQUEE = 2 /**< The line slides sideways; see lcdfb_canvas_animate(). */
};

/**
 * Creates a canvas on the panel's bottom layer. Drawings need no commit, and they stay after the
 * client has closed.
 */
struct lcdfb_canvas* lcdfb_canvas_create(struct lcdfb_panel* panel);

/**
 * Creates a canvas with a surface of its own over `area`, or over the whole panel if `area` is
 * NULL. The surface starts as paper, and each drawing commits it. Destroying the canvas removes it.
 */
struct lcdfb_canvas* lcdfb_canvas_create_overlay(struct lcdfb_panel* panel,
                                                 const struct lcdfb_rect* area);

/**
 * Creates a canvas on your own surface, which may have any format. Commit the surface to show the
 * drawings. Destroy the canvas before the surface.
 */
struct lcdfb_canvas* lcdfb_canvas_create_for_surface(struct lcdfb_surface* surface);

/** Frees the canvas. Call it before you close the client. NULL is ignored. */
void lcdfb_canvas_destroy(struct lcdfb_canvas* canvas);

/**
 * Returns the surface that the canvas draws on, so that you can move or hide an overlay. Do not
 * destroy an overlay's surface. It fails with ENOTSUP for a canvas on the bottom layer.
 */
struct lcdfb_surface* lcdfb_canvas_get_surface(struct lcdfb_canvas* canvas);

/**
 * Chooses the font of later text: a file, or a name such as "DejaVu Sans:bold". NULL chooses the
 * default font. A text canvas ignores the font.
 */
int lcdfb_canvas_set_font(struct lcdfb_canvas* canvas, const char* font);

/**
 * Chooses the size of later text: 4 to 400 dots, LCDFB_SIZE_FIT or LCDFB_SIZE_AUTO. A text canvas
 * ignores a number of dots.
 */
int lcdfb_canvas_set_size(struct lcdfb_canvas* canvas, int size);

/** Chooses where later text sits in its area. The default is the top left. */
int lcdfb_canvas_set_align(struct lcdfb_canvas* canvas, enum lcdfb_align align,
                           enum lcdfb_valign valign);

/** Chooses what happens to long lines in later text. */
int lcdfb_canvas_set_overflow(struct lcdfb_canvas* canvas, enum lcdfb_overflow overflow);

/**
 * If `on` is 1, later text is drawn as paper on ink. On a text canvas, each different character
 * then takes one of the panel's 8 slots for custom shapes. Drawing fails with ENOTSUP if too few
 * slots are free.
 */
int lcdfb_canvas_set_invert(struct lcdfb_canvas* canvas, int on);

/**
 * If `on` is 1, the empty part of a bar is shaded, and a graph is a line over a shaded area. A text
 * canvas ignores this.
 */
int lcdfb_canvas_set_shaded(struct lcdfb_canvas* canvas, int on);

/**
 * Stores how many columns and rows of text fit into the area in the current font. A column is as
 * wide as a digit. `columns` or `rows` may be NULL.
 */
int lcdfb_canvas_get_grid(struct lcdfb_canvas* canvas, const struct lcdfb_rect* area, int* columns,
                          int* rows);

/** Returns the distance from one row of text to the next in dots, or 1 on a text canvas. */
int lcdfb_canvas_get_row_height(struct lcdfb_canvas* canvas);

/**
 * Returns the width of the text's longest line in the current font, in dots or cells. It wraps no
 * line and draws nothing. Pass the area that you will draw the text in.
 */
int lcdfb_canvas_get_text_width(struct lcdfb_canvas* canvas, const struct lcdfb_rect* area,
                                const char* text);

/**
 * Draws UTF-8 text, which is read as `lcdfbctl text` reads it. Returns 0 if all of the text fits,
 * and 1 if some of it is cut off.
 */
int lcdfb_canvas_draw_text(struct lcdfb_canvas* canvas, const struct lcdfb_rect* area,
                           const char* text);

/** Draws a bar that fills `percent` of the area's width, from 0 to 100, to the nearest dot. */
int lcdfb_canvas_draw_bar(struct lcdfb_canvas* canvas, const struct lcdfb_rect* area,
                          double percent);

/**
 * Draws a column for each of `count` values, with the last value on the right. If there are too
 * many, the first ones are left out. `low` is the value at the bottom of the area, and `high` the
 * value at the top. If both are 0, the range is chosen to include zero and every value that shows.
 */
int lcdfb_canvas_draw_graph(struct lcdfb_canvas* canvas, const struct lcdfb_rect* area,
                            const double* values, size_t count, double low, double high);

/** Draws one of the icons of `lcdfbctl icon`, such as "play", in the middle of the area. */
int lcdfb_canvas_draw_icon(struct lcdfb_canvas* canvas, const struct lcdfb_rect* area,
                           const char* name);

/** Fills the area with paper. */
int lcdfb_canvas_clear(struct lcdfb_canvas* canvas, const struct lcdfb_rect* area);

/**
 * Moves the marquees, which are the lines that slide with LCDFB_OVERFLOW_MARQUEE. Returns the
 * milliseconds until you should call it again, or 0 if nothing slides. On your own surface, commit
 * afterwards.
 *
 * A marquee slides until this canvas draws something else over it. New text in the same area and
 * style continues from the old text's position.
 */
int lcdfb_canvas_animate(struct lcdfb_canvas* canvas);

#pragma GCC visibility pop

#ifdef __cplusplus
}
#endif

/* NOLINTEND(modernize-*, readability-identifier-naming) */

#endif
