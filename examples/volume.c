/*
 * An event loop with keys: "up" and "down" change a volume, and "escape" ends the program. It
 * works on any panel. The picture and the keys survive a daemon restart.
 *
 *     cc volume.c $(pkg-config --cflags --libs lcdfb) -o volume && ./volume [PANEL]
 *
 * If the panel has no buttons, send a key with `lcdfbctl press up`.
 */
#include <lcdfb.h>

#include <err.h>
#include <errno.h>
#include <poll.h>
#include <stdio.h>
#include <string.h>

enum { loudest = 10 };

/* Shows a line of text on a character panel, and a bar on a graphic panel. */
static int show(struct lcdfb_surface* surface, int volume)
{
    if (lcdfb_surface_get_format(surface) == LCDFB_FORMAT_TEXT) {
        char text[32];
        (void)snprintf(text, sizeof text, "Volume %d", volume);
        if (lcdfb_surface_set_text(surface, text) < 0)
            return -1;
    } else {
        uint8_t* pixels = lcdfb_surface_get_pixels(surface);
        const size_t stride = lcdfb_surface_get_stride(surface);
        const int width = lcdfb_surface_get_width(surface);
        const int height = lcdfb_surface_get_height(surface);
        const int paper = lcdfb_panel_get_paper(lcdfb_surface_get_panel(surface));
        memset(pixels, paper, stride * height);
        for (int y = height / 4; y < height * 3 / 4; ++y)
            memset(pixels + y * stride, 255 - paper, width * volume / loudest);
    }
    return lcdfb_surface_commit(surface, NULL);
}

/* Returns 0 after the key "escape", or -1 after a failure. */
static int run(struct lcdfb_client* client, struct lcdfb_surface* surface)
{
    struct lcdfb_panel* panel = lcdfb_surface_get_panel(surface);
    /* Both descriptors stay valid when the daemon restarts. Add your own to the array. */
    struct pollfd inputs[2] = {{.fd = lcdfb_client_get_fd(client), .events = POLLIN},
                               {.fd = lcdfb_panel_get_key_fd(panel), .events = POLLIN}};
    if (inputs[0].fd < 0 || inputs[1].fd < 0)
        return -1;

    for (int volume = loudest / 2, shown = -1;;) {
        const char* key;
        int has_key;
        while ((has_key = lcdfb_panel_read_key(panel, &key, 0)) == 1) {
            if (strcmp(key, "escape") == 0)
                return 0;
            if (strcmp(key, "up") == 0 && volume < loudest)
                ++volume;
            if (strcmp(key, "down") == 0 && volume > 0)
                --volume;
        }
        if (has_key < 0)
            return -1;

        /* After a restart this call reconnects, shows the surface and listens for keys again. */
        const int has_daemon = lcdfb_client_dispatch(client, 0);
        if (has_daemon < 0)
            return -1;

        /* If the daemon stops or hangs during the commit, a later round tries again. */
        if (has_daemon && shown != volume) {
            if (show(surface, volume) == 0)
                shown = volume;
            else if (errno != ECONNRESET && errno != ETIMEDOUT)
                return -1;
        }

        if (poll(inputs, sizeof inputs / sizeof *inputs, -1) < 0 && errno != EINTR)
            err(1, "poll");
    }
}

int main(int argc, char** argv)
{
    struct lcdfb_client* client = lcdfb_client_open(NULL);
    struct lcdfb_panel* panel = lcdfb_client_find_panel(client, argc > 1 ? argv[1] : NULL);
    const int has_cells = lcdfb_panel_get_columns(panel) > 0;
    struct lcdfb_surface* surface =
        lcdfb_surface_create(panel, has_cells ? LCDFB_FORMAT_TEXT : LCDFB_FORMAT_GRAY8, NULL);
    const int failed = !surface || run(client, surface) < 0;
    if (failed)
        warnx("%s", lcdfb_last_error());
    lcdfb_client_close(client);
    return failed;
}
