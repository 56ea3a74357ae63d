/*
 * A program that draws on /dev/fb0 expects to share the screen with a virtual console. This file
 * gives it a pretend console that is always in front, wherever the program was started. The real
 * consoles are not changed.
 */
#include "preload.h"

#include <fcntl.h>
#include <linux/kd.h>
#include <linux/vt.h>
#include <string.h>
#include <sys/ioctl.h>
#include <unistd.h>

#define OWN_TERMINAL "/dev/tty"

enum { console_number = 1 };

/*
 * Whether /dev/tty is replaced too. SDL asks for a free console, but then uses its own terminal
 * unless it runs as root. Over SSH it would read that terminal's bytes, even Ctrl-C, as key codes.
 * A service has no terminal at all.
 */
static _Atomic bool replaces_own_terminal;

bool is_console(const char* path)
{
    if (!path || strncmp(path, OWN_TERMINAL, strlen(OWN_TERMINAL)) != 0)
        return false;
    const char* number = path + strlen(OWN_TERMINAL);
    return *number ? number[strspn(number, "0123456789")] == '\0' : replaces_own_terminal;
}

static bool has_keyboard(int fd)
{
    char type = 0;
    return NEXT(ioctl)(fd, KDGKBTYPE, &type) == 0;
}

static bool runs_on_console(void)
{
    const int fd = NEXT(open)(OWN_TERMINAL, O_RDONLY | O_NOCTTY | O_CLOEXEC);
    if (fd < 0)
        return false;
    const bool found = has_keyboard(fd);
    return close(fd) == 0 && found;
}

static bool answer_question(int fd, uint32_t request, void* answer)
{
    switch (request) {
    case VT_OPENQRY:
        replaces_own_terminal = !runs_on_console();
        *(int*)answer = console_number;
        return true;
    case VT_GETSTATE:
        *(struct vt_stat*)answer =
            (struct vt_stat){.v_active = console_number, .v_state = 1 << console_number};
        return true;
    case VT_GETMODE:
        *(struct vt_mode*)answer = (struct vt_mode){.mode = VT_AUTO};
        return true;
    case KDGETMODE:
        *(int*)answer = KD_TEXT;
        return true;
    case KDGKBMODE:
        *(int*)answer = K_UNICODE;
        return !has_keyboard(fd);
    default:
        return false;
    }
}

bool answer_for_console(int fd, uint32_t request, void* argument)
{
    switch (request) {
    case KDSETMODE:
    case VT_ACTIVATE:
    case VT_DISALLOCATE:
    case VT_LOCKSWITCH:
    case VT_RELDISP:
    case VT_SETMODE:
    case VT_UNLOCKSWITCH:
    case VT_WAITACTIVE:
        return true;
    case KDSKBMODE: /* A program that was started on a real console can use its keyboard. */
        return !has_keyboard(fd);
    default:
        return argument && answer_question(fd, request, argument);
    }
}
