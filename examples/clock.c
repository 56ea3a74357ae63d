/*
 * A clock: a dial on a graphic panel, digits on a character panel. It survives a daemon restart.
 *
 *     cc clock.c $(pkg-config --cflags --libs lcdfb) -lm -o clock && ./clock [PANEL]
 */
#include <lcdfb.h>

#include <errno.h>
#include <math.h>
#include <stdio.h>
#include <string.h>
#include <time.h>

/* A line out from the centre. `turn` is 0 to 1 clockwise; `from` and `to` are shares of the radius.
 */
static void draw_spoke(struct lcdfb_surface* surface, double turn, double from, double to, int pen)
{
    uint8_t* pixels = lcdfb_surface_get_pixels(surface);
    const size_t stride = lcdfb_surface_get_stride(surface);
    const int width = lcdfb_surface_get_width(surface);
    const int height = lcdfb_surface_get_height(surface);
    const double radius = (width < height ? width : height) / 2.0 - 2;

    for (int step = (int)(2 * from * radius); step <= 2 * to * radius; ++step) {
        const long x = lround((width - pen + step * sin(2 * M_PI * turn)) / 2);
        const long y = lround((height - pen - step * cos(2 * M_PI * turn)) / 2);
        for (long row = y; row < y + pen; ++row)
            memset(pixels + row * stride + x, 0, pen);
    }
}

static void draw_dial(struct lcdfb_surface* surface, const struct tm* now)
{
    memset(lcdfb_surface_get_pixels(surface), 255,
           lcdfb_surface_get_stride(surface) * lcdfb_surface_get_height(surface));
    for (int hour = 0; hour < 12; ++hour)
        draw_spoke(surface, hour / 12.0, hour % 3 ? 0.92 : 0.8, 1, 2);

    const double minutes = now->tm_min + now->tm_sec / 60.0;
    draw_spoke(surface, (now->tm_hour + minutes / 60) / 12, 0, 0.45, 3);
    draw_spoke(surface, minutes / 60, 0, 0.72, 2);
    draw_spoke(surface, now->tm_sec / 60.0, 0, 0.85, 1);
}

static void draw_digits(struct lcdfb_surface* surface, const struct tm* now)
{
    char text[16];
    const int length = (int)strftime(text, sizeof text, "%H:%M:%S", now);
    const int columns = lcdfb_surface_get_width(surface);
    uint32_t* cells = lcdfb_surface_get_pixels(surface);
    for (int i = 0; i < length && length <= columns; ++i)
        cells[(columns - length) / 2 + i] = (unsigned char)text[i];
}

/* Returns only after a failure. */
static void keep_time(struct lcdfb_client* client, const char* panel_name)
{
    struct lcdfb_panel* panel = lcdfb_client_find_panel(client, panel_name);
    if (!panel)
        return;
    const int has_cells = lcdfb_panel_get_columns(panel) > 0;
    struct lcdfb_surface* surface =
        lcdfb_surface_create(panel, has_cells ? LCDFB_FORMAT_TEXT : LCDFB_FORMAT_GRAY8, NULL);
    if (!surface)
        return;

    for (struct timespec now; clock_gettime(CLOCK_REALTIME, &now) == 0;) {
        (has_cells ? draw_digits : draw_dial)(surface, localtime(&now.tv_sec));
        if (lcdfb_surface_commit(surface, NULL) < 0) {
            if (errno != ECONNRESET)
                return;
            /* If the daemon is not back yet, the next tick comes here again. */
            lcdfb_client_reconnect(client);
        }
        nanosleep(&(struct timespec){.tv_nsec = 999999999 - now.tv_nsec}, NULL);
    }
}

int main(int argc, char** argv)
{
    struct lcdfb_client* client = lcdfb_client_open(NULL);
    if (client)
        keep_time(client, argc > 1 ? argv[1] : NULL);
    (void)fprintf(stderr, "clock: %s\n", lcdfb_last_error());
    lcdfb_client_close(client);
    return 1;
}
