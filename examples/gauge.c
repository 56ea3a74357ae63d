/*
 * A gauge for a graphic panel, which Cairo draws straight into a surface. It shows a percentage
 * until you press Ctrl-C, and survives a daemon restart.
 *
 *     cc gauge.c $(pkg-config --cflags --libs lcdfb cairo) -lm -o gauge && ./gauge 75 [PANEL]
 */
#include <lcdfb.h>

#include <cairo.h>

#include <err.h>
#include <math.h>
#include <stdio.h>
#include <stdlib.h>

/* `paper` is the panel's colour at rest: 1 (white) on an LCD, and 0 (black) on an OLED. */
static void draw_gauge(cairo_t* cr, int width, int height, double paper, double percent)
{
    const double ink = 1 - paper;
    cairo_set_source_rgb(cr, paper, paper, paper);
    cairo_paint(cr);
    cairo_set_source_rgb(cr, ink, ink, ink);

    /* From here on, the gauge is the top half of a circle of radius 1 around 0, 0. */
    const double radius = fmin(width / 2.0, height) - 2;
    cairo_translate(cr, width / 2.0, (height + radius) / 2);
    cairo_scale(cr, radius, radius);

    cairo_set_line_width(cr, 1.5 / radius);
    cairo_arc(cr, 0, 0, 1, M_PI, 2 * M_PI);
    cairo_stroke(cr);
    cairo_set_line_width(cr, 0.2);
    cairo_arc(cr, 0, 0, 0.82, M_PI, M_PI * (1 + percent / 100));
    cairo_stroke(cr);

    char label[8];
    (void)snprintf(label, sizeof label, "%.0f%%", percent);
    cairo_text_extents_t extents;
    cairo_set_font_size(cr, 0.4);
    cairo_text_extents(cr, label, &extents);
    cairo_move_to(cr, -extents.x_advance / 2, -0.05);
    cairo_show_text(cr, label);
}

/* Draws one frame into an XRGB8888 surface. Cairo's RGB24 is the same layout of pixels. */
static void draw_frame(struct lcdfb_surface* surface, double percent)
{
    const int width = lcdfb_surface_get_width(surface);
    const int height = lcdfb_surface_get_height(surface);
    const int paper = lcdfb_panel_get_paper(lcdfb_surface_get_panel(surface));
    cairo_surface_t* image =
        cairo_image_surface_create_for_data(lcdfb_surface_get_pixels(surface), CAIRO_FORMAT_RGB24,
                                            width, height, (int)lcdfb_surface_get_stride(surface));
    cairo_t* cr = cairo_create(image);
    draw_gauge(cr, width, height, paper / 255.0, percent);
    if (cairo_status(cr) != CAIRO_STATUS_SUCCESS)
        errx(1, "Cairo cannot draw: %s", cairo_status_to_string(cairo_status(cr)));
    cairo_destroy(cr);
    cairo_surface_flush(image);
    cairo_surface_destroy(image);
}

int main(int argc, char** argv)
{
    char* end = NULL;
    const double percent = argc > 1 ? strtod(argv[1], &end) : NAN;
    if (!(percent >= 0 && percent <= 100) || end == argv[1] || *end != '\0')
        errx(2, "give a percentage from 0 to 100: gauge PERCENT [PANEL]");

    struct lcdfb_client* client = lcdfb_client_open(NULL);
    struct lcdfb_panel* panel = lcdfb_client_find_panel(client, argc > 2 ? argv[2] : NULL);
    struct lcdfb_surface* surface = lcdfb_surface_create(panel, LCDFB_FORMAT_XRGB8888, NULL);
    /* Dithering would turn the gray edges of Cairo's lines and letters into stray dots. */
    if (lcdfb_surface_set_dither(surface, LCDFB_DITHER_NONE) == 0) {
        draw_frame(surface, percent);
        /* The sleep brings the surface back after a restart, and returns only after a failure. */
        if (lcdfb_surface_commit(surface, NULL) == 0)
            lcdfb_client_sleep(client, -1);
    }
    warnx("%s", lcdfb_last_error());
    lcdfb_client_close(client);
    return 1;
}
