/*
 * Release 1.4 added no function, so this only uses its header, on the panels of panels.toml. At
 * each step it prints a line and waits for one. The daemon is restarted at the first.
 */
#include <lcdfb.h>

#include <stdio.h>

static int step(struct lcdfb_panel* text, const char* name)
{
    return lcdfb_panel_get_cell_height(text) == 7 && puts(name) >= 0 && fflush(stdout) == 0 &&
           getchar() == '\n';
}

int main(void)
{
    struct lcdfb_client* client = lcdfb_client_open(NULL);
    struct lcdfb_panel* text = client ? lcdfb_client_find_panel(client, "text") : NULL;
    const int passed = text && step(text, "drawn") && step(text, "reconnected");
    lcdfb_client_close(client);
    return !passed;
}
