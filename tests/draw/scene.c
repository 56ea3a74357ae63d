/* The scene of library_test.cpp, from C. */
#include <lcdfb-draw.h>

#include <stdio.h>

static int draw_scene(struct lcdfb_canvas* canvas, int unit)
{
    const struct lcdfb_rect number = {0, 0, 7 * unit, 2 * unit};
    const struct lcdfb_rect label = {8 * unit, 0, 5 * unit, 2 * unit};
    const struct lcdfb_rect icon = {14 * unit, 0, 2 * unit, 2 * unit};
    const struct lcdfb_rect bar = {0, 2 * unit, 16 * unit, unit};
    const struct lcdfb_rect graph = {0, 3 * unit, 16 * unit, unit};
    const double values[] = {1, 5, 2, 8};

    return lcdfb_canvas_clear(canvas, NULL) || lcdfb_canvas_set_size(canvas, LCDFB_SIZE_FIT) ||
           lcdfb_canvas_draw_text(canvas, &number, "42") ||
           lcdfb_canvas_set_font(canvas, "DejaVu Sans:bold") || lcdfb_canvas_set_size(canvas, 8) ||
           lcdfb_canvas_set_align(canvas, LCDFB_ALIGN_RIGHT, LCDFB_VALIGN_BOTTOM) ||
           lcdfb_canvas_set_invert(canvas, 1) || lcdfb_canvas_draw_text(canvas, &label, "on") ||
           lcdfb_canvas_draw_icon(canvas, &icon, "play") ||
           lcdfb_canvas_draw_bar(canvas, &bar, 37) ||
           lcdfb_canvas_draw_graph(canvas, &graph, values, 4, 0, 10);
}

int main(void)
{
    struct lcdfb_client* client = lcdfb_client_open(NULL);
    struct lcdfb_panel* panel = lcdfb_client_find_panel(client, NULL);
    struct lcdfb_canvas* canvas = lcdfb_canvas_create(panel);
    const int failed = draw_scene(canvas, lcdfb_panel_get_columns(panel) > 0 ? 1 : 8) ||
                       lcdfb_panel_wait(panel, -1) < 0;

    if (failed)
        (void)fprintf(stderr, "%s\n", lcdfb_last_error());
    lcdfb_canvas_destroy(canvas);
    lcdfb_client_close(client);
    return failed;
}
