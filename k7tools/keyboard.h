/* Single keys from standard input, with the terminal left as it was found, whatever happens. */
#ifndef MO5KIT_K7TOOLS_KEYBOARD_H
#define MO5KIT_K7TOOLS_KEYBOARD_H

#include <signal.h>
#include <stdbool.h>
#include <termios.h>

enum { KEY_NONE = -1, KEY_INTERRUPT = -2 };

typedef struct Keyboard {
    bool is_terminal;
    bool has_ended;
    struct termios modes; /* to go back to */
    sigset_t signals;
} Keyboard;

/* Holds back the signals that end the program. Call it before any thread starts. */
void keyboard_open(Keyboard *keyboard);

/* Restores the terminal; a signal that was held back then takes effect. */
void keyboard_close(const Keyboard *keyboard);

/* A character, KEY_INTERRUPT if a signal waits, or KEY_NONE once the time has passed. */
int keyboard_wait(Keyboard *keyboard, int milliseconds);

#endif
