/*
 * What the debugger's commands share: their state between lines, their output, and the shape of
 * their tables. interpreter.h runs them; each commands_*.c holds a group.
 *
 * A command appends what it has to say to `text`, and fails as a library does.
 */
#ifndef MO5KIT_EMU_HOST_DEBUGGER_CONSOLE_H
#define MO5KIT_EMU_HOST_DEBUGGER_CONSOLE_H

#include "emu/host/debugger/describe.h"

/* Whoever the console talks to. */
typedef struct ConsoleUser {
    void *context;
    void (*write)(void *context, const char *text); /* escaped already */
    bool (*interrupts)(void *context);              /* asked often during long work */
    bool is_script;   /* nobody is there to interrupt a run that does not stop */
    bool is_confined; /* no file may be read or written */
    bool is_editor;   /* the editor starts and stops the machine, and owns the breakpoints */
} ConsoleUser;

/* "/4xb" */
typedef struct Format {
    uint32_t count; /* 0 for none given, as in the others */
    char letter;
    uint8_t size;
} Format;

typedef struct Display {
    unsigned number;
    Format format;
    char *text;
} Display;

typedef struct Console {
    Target *target;
    ConsoleUser user;
    Buffer text;

    size_t level;         /* the selected frame */
    SourcePlace listed;   /* where `list` goes on; line 0 for around the selected frame */
    MemoryRange examined; /* where `x` goes on */
    Format examine_format;
    unsigned generation; /* the target's, when those were set */
    ARRAY(Display) displays;
    unsigned last_display;

    bool is_at_start;   /* nothing has run or changed since the entry */
    bool is_over;       /* the run has ended, and nothing has changed since */
    bool has_moved;     /* the command just run moved the machine */
    char *actions;      /* the commands of the breakpoint that was hit, still to run */
    unsigned recording; /* the breakpoint whose commands are being read, or 0 */
    Buffer recorded;
    char *repeat; /* what an empty line does */
    unsigned nesting;

    bool has_quit;
    int quit_status; /* or -1 */
} Console;

enum {
    COMMAND_REPEATS = 0x01,    /* on an empty line */
    COMMAND_GOES_ON = 0x02,    /* likewise, but without its arguments */
    COMMAND_CONTROLS = 0x04,   /* not for an editor's console */
    COMMAND_TAKES_FILE = 0x08, /* not for a confined one */
};

typedef struct Command {
    const char *name;
    const char *aliases; /* separated by blanks */
    bool (*run)(Console *console, const char *arguments, Error *error);
    unsigned traits;
    const char *usage; /* of the arguments; empty if it takes none */
    const char *summary;
} Command;

typedef struct CommandGroup {
    const char *title;
    const Command *commands;
    size_t count;
} CommandGroup;

extern const CommandGroup running_commands, breakpoint_commands, code_commands, data_commands,
    info_commands, tool_commands;

/* Hands `text` to the user. */
void console_flush(Console *console);

void console_say(Console *console, const char *format, ...) PRINTF_LIKE(2, 3);

static inline Engine *console_engine(const Console *console)
{
    return console->target->engine;
}

static inline const Symbols *console_symbols(const Console *console)
{
    return console->target->engine->symbols;
}

/* Where the selected frame stands. */
uint16_t console_address(const Console *console);

/* The line that a bare number is counted in: what was listed last, or the selected frame's. */
SourcePlace console_place(const Console *console);

/* Shows the source line of an address, or else its instruction. */
void console_show_code(Console *console, uint16_t address, bool with_instruction);

/* ---- Arguments ---- */

static inline const char *skip_blanks(const char *text)
{
    while (*text == ' ' || *text == '\t')
        text++;
    return text;
}

/* Takes that word, and the blanks after it, off the front of a text. */
bool take_word(const char **text, const char *word);

/* Takes a file name, in double quotes if it has blanks and more follows. The caller frees it. */
char *take_file_name(const char **text, bool is_last, Error *error);

/* Appends text up to `end` with \n, \t, \\ and \" undone, and returns where it stopped. */
const char *append_unescaped(Buffer *to, const char *text, char end);

bool console_evaluate(const Console *console, const char *text, int64_t *value, Error *error);

/* An expression from `least` to `most`; for an empty text, `value` stays as it is. */
bool console_count(const Console *console, const char *text, uint32_t least, uint32_t most,
                   uint32_t *value, Error *error);

bool console_locate(const Console *console, const char *text, CodeLocation *location, Error *error);

/* ---- Finding commands ---- */

/*
 * By name, by alias, or by the start of just one name, in a list of groups that ends with NULL.
 * `kind` names them in an error.
 */
const Command *command_find(const CommandGroup *const *groups, const char *word, size_t length,
                            const char *kind, Error *error);

/* Refuses arguments to a command that takes none, or none to one that needs them, and runs it. */
bool command_run(Console *console, const Command *command, const char *arguments, Error *error);

/* "break, b [LOCATION]   what it does" */
void command_describe(Buffer *text, const char *prefix, const Command *command);

#endif
