/* What the command line asks of the debugger. The strings are the command line's own. */
#ifndef MO5KIT_EMU_HOST_DEBUGGER_SETTINGS_H
#define MO5KIT_EMU_HOST_DEBUGGER_SETTINGS_H

#include "common/memory.h"

#include <stdbool.h>

typedef struct StartCommand {
    const char *text;
    bool is_file; /* -x FILE, rather than --ex COMMAND */
} StartCommand;

typedef struct DebuggerOptions {
    bool prompt;                  /* --debug; also set by -x, --ex and --batch */
    bool batch;                   /* --batch */
    bool dap;                     /* --dap */
    bool check;                   /* --check */
    const char *trace;            /* --trace FILE */
    const char *profile;          /* --profile FILE */
    const char *symbols;          /* --symbols FILE */
    ARRAY(StartCommand) commands; /* in the order given; released with ARRAY_FREE() */
} DebuggerOptions;

static inline bool debugger_is_wanted(const DebuggerOptions *options)
{
    return options->prompt || options->dap || options->check || options->trace || options->profile;
}

#endif
