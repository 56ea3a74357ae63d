/*
 * Uses every function that is new in release 1.5, on the panels of panels.toml. At each step it
 * prints a line and waits for one. The daemon is restarted at the first.
 */
#include <lcdfb-draw.h>

#include <stdio.h>
#include <string.h>

static int hears_its_key(struct lcdfb_panel* panel)
{
    const char* key = NULL;
    return lcdfb_panel_get_key_fd(panel) >= 0 && lcdfb_panel_press_key(panel, "up") == 0 &&
           lcdfb_panel_read_key(panel, &key, 60000) == 1 && strcmp(key, "up") == 0 &&
           lcdfb_panel_read_key(panel, &key, 0) == 0;
}

static int says_why_it_is_dark(struct lcdfb_panel* panel)
{
    const struct lcdfb_status* status =
        lcdfb_panel_set_power(panel, 0) == 0 ? lcdfb_panel_get_status(panel) : NULL;
    return status && status->dark && strcmp(status->dark, "power") == 0 &&
           lcdfb_panel_set_power(panel, 1) == 0;
}

static int draws(struct lcdfb_panel* panel)
{
    const struct lcdfb_rect area = {2, 2, 60, 8};
    struct lcdfb_canvas* canvas = lcdfb_canvas_create(panel);
    const int passed = canvas && lcdfb_canvas_get_text_width(canvas, NULL, "21") > 0 &&
                       lcdfb_canvas_set_shaded(canvas, 1) == 0 &&
                       lcdfb_canvas_draw_bar(canvas, &area, 40) == 0;
    lcdfb_canvas_destroy(canvas);
    return passed;
}

static int step(const char* name)
{
    return puts(name) >= 0 && fflush(stdout) == 0 && getchar() == '\n';
}

int main(void)
{
    struct lcdfb_client* client = lcdfb_client_open(NULL);
    struct lcdfb_panel* mono = client ? lcdfb_client_find_panel(client, "mono") : NULL;
    const int passed = mono && hears_its_key(mono) && says_why_it_is_dark(mono) && draws(mono) &&
                       step("drawn") && step("reconnected");
    lcdfb_client_close(client);
    return !passed;
}
