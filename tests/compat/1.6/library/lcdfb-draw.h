/*
 * liblcdfb-draw: text, bars, graphs and icons on any panel of lcdfbd. See liblcdfb-draw(3).
 *
 * The same arguments give the same picture as they do with lcdfbctl. Failures are reported as by
 * liblcdfb: NULL or -1, errno, and lcdfb_last_error(). A canvas is for its client's thread.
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
 * Somewhere to draw, and a style for text. Each drawing replaces all of its `area`, which is in
 * dots or, on a character panel or a text surface, in cells. NULL is the whole canvas.
 */
struct lcdfb_canvas;

enum {
    /** The largest size at which all of the text fits. In cells, big digits where they fit. */
    LCDFB_SIZE_FIT = -1,
    /** What a canvas starts with: a pixel font's own size, and otherwise LCDFB_SIZE_DEFAULT. */
    LCDFB_SIZE_AUTO = -2,
    LCDFB_SIZE_DEFAULT = 10
};

enum lcdfb_align { LCDFB_ALIGN_LEFT = 0, LCDFB_ALIGN_CENTER = 1, LCDFB_ALIGN_RIGHT = 2 };

enum lcdfb_valign { LCDFB_VALIGN_TOP = 0, LCDFB_VALIGN_MIDDLE = 1, LCDFB_VALIGN_BOTTOM = 2 };

/** What becomes of a line that is too long. */
enum lcdfb_overflow {
    LCDFB_OVERFLOW_WRAP = 0,
    LCDFB_OVERFLOW_CUT = 1,
    LCDFB_OVERFLOW_MARQUEE = 2 /**< It slides, as lcdfb_canvas_animate() is called. */
};

/** Draws into the panel's bottom layer, at once. The picture outlives the client. */
struct lcdfb_canvas* lcdfb_canvas_create(struct lcdfb_panel* panel);

/**
 * Draws on a surface of its own, which lies over `area` or, for NULL, the panel. Each drawing shows
 * at once. The surface starts as paper, and goes when the canvas is destroyed.
 */
struct lcdfb_canvas* lcdfb_canvas_create_overlay(struct lcdfb_panel* panel,
                                                 const struct lcdfb_rect* area);

/** Draws into the pixels of a surface of any format, for its next commit. */
struct lcdfb_canvas* lcdfb_canvas_create_for_surface(struct lcdfb_surface* surface);

/** Call it before the client is closed. NULL is ignored. */
void lcdfb_canvas_destroy(struct lcdfb_canvas* canvas);

/** The surface that it draws on, as for lcdfb_surface_set_order(). The bottom layer has none. */
struct lcdfb_surface* lcdfb_canvas_get_surface(struct lcdfb_canvas* canvas);

/** A font file, or a name such as "DejaVu Sans:bold". NULL is the default. Cells ignore it. */
int lcdfb_canvas_set_font(struct lcdfb_canvas* canvas, const char* font);
/** From 4 to 400 dots, LCDFB_SIZE_FIT or LCDFB_SIZE_AUTO. Cells ignore a number of dots. */
int lcdfb_canvas_set_size(struct lcdfb_canvas* canvas, int size);
int lcdfb_canvas_set_align(struct lcdfb_canvas* canvas, enum lcdfb_align align,
                           enum lcdfb_valign valign);
int lcdfb_canvas_set_overflow(struct lcdfb_canvas* canvas, enum lcdfb_overflow overflow);
/** Text as paper on ink. In cells, a text that the 8 slots cannot hold then fails with ENOTSUP. */
int lcdfb_canvas_set_invert(struct lcdfb_canvas* canvas, int on);
/** Gives bars a faint track, and makes graphs a line over a faint area. Cells ignore it. */
int lcdfb_canvas_set_shaded(struct lcdfb_canvas* canvas, int on);

/** How many columns and rows of text the area holds in the present font. Either may be NULL. */
int lcdfb_canvas_get_grid(struct lcdfb_canvas* canvas, const struct lcdfb_rect* area, int* columns,
                          int* rows);

/** From one of those rows to the next, in dots or cells. */
int lcdfb_canvas_get_row_height(struct lcdfb_canvas* canvas);

/** How wide the longest line of the text is in the present font, in dots or cells. */
int lcdfb_canvas_get_text_width(struct lcdfb_canvas* canvas, const struct lcdfb_rect* area,
                                const char* text);

/** UTF-8, read as `lcdfbctl text` reads it. Returns 0, or 1 if some of it is cut off. */
int lcdfb_canvas_draw_text(struct lcdfb_canvas* canvas, const struct lcdfb_rect* area,
                           const char* text);

/** Fills from 0 to 100 percent of the area's width, to the nearest dot. */
int lcdfb_canvas_draw_bar(struct lcdfb_canvas* canvas, const struct lcdfb_rect* area,
                          double percent);

/**
 * A column for each of the last values that fit, the newest on the right. `low` is at the bottom
 * and `high` at the top. If both are 0, the graph spans zero and the values that show.
 */
int lcdfb_canvas_draw_graph(struct lcdfb_canvas* canvas, const struct lcdfb_rect* area,
                            const double* values, size_t count, double low, double high);

/** One of the icons of `lcdfbctl icon`, such as "play", in the middle of the area. */
int lcdfb_canvas_draw_icon(struct lcdfb_canvas* canvas, const struct lcdfb_rect* area,
                           const char* name);

/** Fills the area with paper. */
int lcdfb_canvas_clear(struct lcdfb_canvas* canvas, const struct lcdfb_rect* area);

/**
 * Moves the marquees that are due. Returns the milliseconds until the next is due, or 0 if nothing
 * slides. A marquee lasts until something else is drawn over it. New text in the same area and
 * style goes on from where the old is.
 */
int lcdfb_canvas_animate(struct lcdfb_canvas* canvas);

#pragma GCC visibility pop

#ifdef __cplusplus
}
#endif

/* NOLINTEND(modernize-*, readability-identifier-naming) */

#endif
