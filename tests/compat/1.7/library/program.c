/*
 * Release 1.7 added no function. This runs on the panels of panels.toml. At each step it prints a
 * line and waits for one. The daemon is restarted at the first.
 */
#include <lcdfb-draw.h>

#include <stdio.h>

static int step(const char* name)
{
    return puts(name) >= 0 && fflush(stdout) == 0 && getchar() == '\n';
}

int main(void)
{
    struct lcdfb_client* client = lcdfb_client_open(NULL);
    struct lcdfb_panel* text = client ? lcdfb_client_find_panel(client, "text") : NULL;
    struct lcdfb_canvas* canvas = text ? lcdfb_canvas_create(text) : NULL;
    const int passed = canvas && lcdfb_canvas_set_size(canvas, LCDFB_SIZE_AUTO) == 0 &&
                       lcdfb_canvas_draw_text(canvas, NULL, "Tank 2") == 0 && step("drawn") &&
                       step("reconnected");
    lcdfb_canvas_destroy(canvas);
    lcdfb_client_close(client);
    return !passed;
}
