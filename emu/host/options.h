/*
 * mo5emu's command line. The strings are the command line's own, except where noted.
 * Release with options_free(), also after a failure.
 */
#ifndef MO5KIT_EMU_HOST_OPTIONS_H
#define MO5KIT_EMU_HOST_OPTIONS_H

#include "common/buffer.h"
#include "emu/host/debugger/settings.h"
#include "emu/host/schedule.h"

typedef struct DumpOption {
    char *address; /* a copy; these two may be symbols, which are looked up later */
    char *length;
    const char *path;
} DumpOption;

typedef struct WindowOptions {
    unsigned scale; /* 0 to suit the display */
    bool full_screen;
    bool mute;
    bool real_time;
    bool keyboard_joystick;
    bool watch;
} WindowOptions;

typedef struct Options {
    bool help;
    bool version;

    const char *file;
    const char *rom; /* --rom, else $MO5_ROM, else NULL */
    bool rom_is_default;
    const char *tape;
    const char *cartridge;
    const char *load_state;
    bool free_running;

    Buffer typed; /* every --type, joined, with its escapes undone */
    bool keep_case;
    Schedule schedules[CLOCK_COUNT];

    bool headless;
    bool benchmark;
    bool has_time_limit;
    uint64_t time_limit; /* in cycles */
    ScheduleClock time_limit_clock;
    const char *until;
    const char *until_text;
    bool until_return;

    bool print_screen;
    const char *screenshot;
    const char *audio_out;
    const char *printer;
    const char *record;
    const char *save_state;
    ARRAY(DumpOption) dumps;

    const char *export_rom;
    const char *export_html;
    const char *title;

    WindowOptions window;
    DebuggerOptions debugger;
} Options;

typedef enum OptionsResult {
    OPTIONS_GOOD,
    OPTIONS_BAD,      /* the error says why */
    OPTIONS_REPORTED, /* an unknown option: the same, and standard error has been told already */
} OptionsResult;

/* May be called more than once in a run. It reorders `argv`, as getopt does. */
OptionsResult options_parse(Options *options, int argc, char **argv, Error *error);
void options_free(Options *options);

/* Whether anything that they ask for depends on the symbols of an ELF file. */
bool options_use_symbols(const Options *options);

static inline bool options_have_goal(const Options *options)
{
    return options->until != NULL || options->until_text != NULL || options->until_return;
}

#endif
