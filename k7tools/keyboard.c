#include "k7tools/keyboard.h"

#include "common/memory.h"

#include <poll.h>
#include <unistd.h>

static const int fatal_signals[] = {SIGINT, SIGTERM, SIGHUP, SIGQUIT, SIGPIPE};

void keyboard_open(Keyboard *keyboard)
{
    *keyboard = (Keyboard){0};
    sigset_t held;
    sigemptyset(&held);
    for (size_t i = 0; i < COUNT_OF(fatal_signals); i++) {
        struct sigaction action;
        if (sigaction(fatal_signals[i], NULL, &action) == 0 && action.sa_handler != SIG_IGN)
            sigaddset(&held, fatal_signals[i]);
    }
    sigprocmask(SIG_BLOCK, &held, &keyboard->signals);

    /* Other input may be a script's own, such as the names that a loop reads. */
    keyboard->has_ended = tcgetattr(STDIN_FILENO, &keyboard->modes) != 0;
    if (keyboard->has_ended)
        return;
    /* A job in the background would be stopped for touching the terminal. */
    const pid_t foreground = tcgetpgrp(STDIN_FILENO);
    keyboard->has_ended = foreground >= 0 && foreground != getpgrp();
    keyboard->is_terminal = !keyboard->has_ended;
    if (keyboard->is_terminal) {
        struct termios modes = keyboard->modes;
        modes.c_lflag &= ~(tcflag_t)(ICANON | ECHO);
        modes.c_cc[VMIN] = 1;
        modes.c_cc[VTIME] = 0;
        modes.c_cc[VSUSP] = _POSIX_VDISABLE;
        tcsetattr(STDIN_FILENO, TCSANOW, &modes);
    }
}

void keyboard_close(const Keyboard *keyboard)
{
    if (keyboard->is_terminal)
        tcsetattr(STDIN_FILENO, TCSANOW, &keyboard->modes);
    sigprocmask(SIG_SETMASK, &keyboard->signals, NULL);
}

int keyboard_wait(Keyboard *keyboard, int milliseconds)
{
    sigset_t pending;
    sigpending(&pending);
    for (size_t i = 0; i < COUNT_OF(fatal_signals); i++)
        if (sigismember(&pending, fatal_signals[i]) == 1)
            return KEY_INTERRUPT;

    struct pollfd input = {.fd = keyboard->has_ended ? -1 : STDIN_FILENO, .events = POLLIN};
    if (poll(&input, 1, milliseconds) <= 0)
        return KEY_NONE;
    unsigned char key;
    keyboard->has_ended = read(STDIN_FILENO, &key, 1) != 1;
    return keyboard->has_ended ? KEY_NONE : key;
}
