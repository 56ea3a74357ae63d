/*
 * Calls every function that is new in liblcdfb 1.1, on the panels of panels.toml. At each step it
 * prints a line and waits for one. The daemon is restarted at the first.
 */
#include <lcdfb.h>

#include <errno.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#define CHECK(condition) check(condition, #condition, __LINE__)
#define FAILS(condition, code) (errno = 0, CHECK((condition) && errno == (code)))

static void check(int holds, const char* condition, int line)
{
    if (holds)
        return;
    (void)fprintf(stderr, "program.c:%d: not %s; errno %d, last error: %s\n", line, condition,
                  errno, lcdfb_last_error());
    exit(1);
}

static void step(const char* name)
{
    CHECK(puts(name) >= 0 && fflush(stdout) == 0 && getchar() == '\n');
}

static struct lcdfb_surface* ramp(struct lcdfb_panel* panel, int place, enum lcdfb_fit fit,
                                  enum lcdfb_dither dither)
{
    const struct lcdfb_rect area = {2 + place * 20, 4, 16, 16};
    uint8_t pixels[4 * 8];
    for (int i = 0; i < 4 * 8; ++i)
        pixels[i] = (uint8_t)(i * 8);
    struct lcdfb_surface* surface = lcdfb_surface_create(panel, LCDFB_FORMAT_GRAY8, &area);
    CHECK(lcdfb_surface_set_picture(surface, pixels, 8, 4, fit, dither) == 0);
    CHECK(lcdfb_surface_commit(surface, NULL) == 0);
    return surface;
}

static void draw_ramps(struct lcdfb_panel* panel)
{
    CHECK(lcdfb_surface_update_background(ramp(panel, 0, LCDFB_FIT_CONTAIN, LCDFB_DITHER_AUTO)) ==
          0);
    CHECK(lcdfb_surface_update_background(ramp(panel, 1, LCDFB_FIT_COVER, LCDFB_DITHER_NONE)) == 0);
    ramp(panel, 2, LCDFB_FIT_STRETCH, LCDFB_DITHER_DIFFUSION);
    ramp(panel, 3, LCDFB_FIT_NONE, LCDFB_DITHER_NONE);
    CHECK(lcdfb_surface_hide(ramp(panel, 4, LCDFB_FIT_COVER, LCDFB_DITHER_NONE)) == 0);
}

static void use_controls(struct lcdfb_panel* mono, struct lcdfb_panel* text)
{
    for (int on = 0; on <= 1; ++on) {
        CHECK(lcdfb_panel_set_power(mono, on) == 0 && lcdfb_panel_get_power(mono) == on);
        CHECK(lcdfb_panel_set_invert(mono, !on) == 0 && lcdfb_panel_get_invert(mono) == !on);
    }
    CHECK(lcdfb_panel_set_cursor(text, LCDFB_CURSOR_UNDERLINE, 0, 0) == 0);
    CHECK(lcdfb_panel_set_cursor(text, LCDFB_CURSOR_BLINK, 15, 1) == 0);
    CHECK(lcdfb_panel_set_cursor(text, LCDFB_CURSOR_OFF, 0, 0) == 0);
    FAILS(lcdfb_panel_set_cursor(text, LCDFB_CURSOR_BLINK, 16, 0) == -1, EINVAL);
    FAILS(lcdfb_panel_set_cursor(mono, LCDFB_CURSOR_BLINK, 0, 0) == -1, ENOTSUP);
    FAILS(lcdfb_panel_set_invert(text, 1) == -1, ENOTSUP);
}

static void look_at_glass(struct lcdfb_panel* mono, struct lcdfb_panel* text)
{
    const struct lcdfb_status* status = lcdfb_panel_get_status(mono);
    CHECK(status != NULL && status->state == LCDFB_STATE_RUNNING && status->error == NULL);
    const struct lcdfb_screenshot* shot = lcdfb_panel_get_screenshot(mono);
    CHECK(shot != NULL && shot->width == 128 && shot->height == 64 && shot->text == NULL);
    CHECK(shot->pixels[0] == 255 && shot->pixels[4 * 128 + 22] == 0);
    shot = lcdfb_panel_get_screenshot(text);
    CHECK(shot != NULL && strncmp(shot->text, "Tank    2       \n21", 19) == 0);
}

int main(void)
{
    struct lcdfb_client* client = lcdfb_client_open(NULL);
    struct lcdfb_panel* mono = lcdfb_client_find_panel(client, "mono");
    struct lcdfb_panel* gray = lcdfb_client_find_panel(client, "gray");
    struct lcdfb_panel* text = lcdfb_client_find_panel(client, "text");
    CHECK(mono != NULL && gray != NULL && text != NULL);
    CHECK(lcdfb_panel_get_paper(mono) == 255 && lcdfb_panel_get_paper(gray) == 0);
    use_controls(mono, text);

    draw_ramps(mono);
    draw_ramps(gray);
    struct lcdfb_surface* words = lcdfb_surface_create(text, LCDFB_FORMAT_TEXT, NULL);
    CHECK(lcdfb_surface_set_text(words, "Tank\t2\n\033[1m21\302\260C\033[0m and cut off here") ==
          2);
    CHECK(lcdfb_surface_commit(words, NULL) == 0);
    CHECK(lcdfb_panel_wait(mono, -1) == 1 && lcdfb_panel_wait(gray, -1) == 1);
    CHECK(lcdfb_panel_wait(text, -1) == 1);
    look_at_glass(mono, text);
    step("drawn");

    CHECK(lcdfb_client_reconnect(client) == 0);
    CHECK(lcdfb_panel_wait(mono, -1) == 1 && lcdfb_panel_wait(gray, -1) == 1);
    CHECK(lcdfb_panel_wait(text, -1) == 1);
    step("reconnected");

    CHECK(lcdfb_surface_update_background(words) == 0);
    lcdfb_client_close(client);
    return 0;
}
