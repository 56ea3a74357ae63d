/*
 * A clock: a dial on a graphic panel, big digits on a character panel. It survives a daemon
 * restart.
 *
 *     cc clock.c $(pkg-config --cflags --libs lcdfb-draw) -lm -o clock && ./clock [PANEL]
 */
#include <lcdfb-draw.h>

#include <errno.h>
#include <math.h>
#include <stdio.h>
#include <string.h>
#include <time.h>

/*
 * Draws a line that points away from the centre. `turn` is its direction, from 0 to 1 clockwise.
 * `from` and `to` are fractions of the radius.
 */
static void draw_spoke(struct lcdfb_surface* surface, double turn, double from, double to, int pen)
{
    uint8_t* pixels = lcdfb_surface_get_pixels(surface);
    const size_t stride = lcdfb_surface_get_stride(surface);
    const int width = lcdfb_surface_get_width(surface);
    const int height = lcdfb_surface_get_height(surface);
    const int ink = 255 - lcdfb_panel_get_paper(lcdfb_surface_get_panel(surface));
    const double radius = (width < height ? width : height) / 2.0 - 2;

    for (int step = (int)(2 * from * radius); step <= 2 * to * radius; ++step) {
        const long x = lround((width - pen + step * sin(2 * M_PI * turn)) / 2);
        const long y = lround((height - pen - step * cos(2 * M_PI * turn)) / 2);
        for (long row = y; row < y + pen; ++row)
            memset(pixels + row * stride + x, ink, pen);
    }
}

static int draw_dial(struct lcdfb_surface* surface, const struct tm* now)
{
    memset(lcdfb_surface_get_pixels(surface),
           lcdfb_panel_get_paper(lcdfb_surface_get_panel(surface)),
           lcdfb_surface_get_stride(surface) * lcdfb_surface_get_height(surface));
    for (int hour = 0; hour < 12; ++hour)
        draw_spoke(surface, hour / 12.0, hour % 3 ? 0.92 : 0.8, 1, 2);

    const double minutes = now->tm_min + now->tm_sec / 60.0;
    draw_spoke(surface, (now->tm_hour + minutes / 60) / 12, 0, 0.45, 3);
    draw_spoke(surface, minutes / 60, 0, 0.72, 2);
    draw_spoke(surface, now->tm_sec / 60.0, 0, 0.85, 1);
    return lcdfb_surface_commit(surface, NULL);
}

static int draw_digits(struct lcdfb_canvas* canvas, const struct tm* now)
{
    char text[8];
    (void)snprintf(text, sizeof text, "%02u:%02u", now->tm_hour % 24U, now->tm_min % 60U);
    return lcdfb_canvas_draw_text(canvas, NULL, text);
}

/* Returns only after a failure. */
static void keep_time(struct lcdfb_client* client, struct lcdfb_canvas* canvas)
{
    struct lcdfb_surface* surface = lcdfb_canvas_get_surface(canvas);
    const int has_cells = lcdfb_surface_get_format(surface) == LCDFB_FORMAT_TEXT;
    lcdfb_canvas_set_size(canvas, LCDFB_SIZE_FIT);
    lcdfb_canvas_set_align(canvas, LCDFB_ALIGN_CENTER, LCDFB_VALIGN_MIDDLE);
    /* If this program hangs, the clock disappears and does not show the wrong time. */
    lcdfb_surface_set_lease(surface, 3000);

    for (struct timespec now; clock_gettime(CLOCK_REALTIME, &now) == 0;) {
        const struct tm* local = localtime(&now.tv_sec);
        const int result = has_cells ? draw_digits(canvas, local) : draw_dial(surface, local);
        /* Both errors are temporary. The sleep restores the surface once the daemon is back. */
        if (result < 0 && errno != ECONNRESET && errno != ETIMEDOUT)
            return;
        if (lcdfb_client_sleep(client, 1000 - (int)(now.tv_nsec / 1000000)) < 0)
            return;
    }
}

int main(int argc, char** argv)
{
    struct lcdfb_client* client = lcdfb_client_open(NULL);
    struct lcdfb_panel* panel = lcdfb_client_find_panel(client, argc > 1 ? argv[1] : NULL);
    struct lcdfb_canvas* canvas = lcdfb_canvas_create_overlay(panel, NULL);
    if (canvas)
        keep_time(client, canvas);
    (void)fprintf(stderr, "clock: %s\n", lcdfb_last_error());
    lcdfb_canvas_destroy(canvas);
    lcdfb_client_close(client);
    return 1;
}
