/* k7tool's command line. */
#ifndef MO5KIT_K7TOOLS_OPTIONS_H
#define MO5KIT_K7TOOLS_OPTIONS_H

#include "common/cli.h"
#include "k7tools/tape/tape_file.h"

typedef enum Command {
    COMMAND_CREATE,
    COMMAND_CONVERT,
    COMMAND_LIST,
    COMMAND_CHECK,
    COMMAND_EXTRACT,
    COMMAND_PLAY,
    COMMAND_NONE, /* --help or --version has been answered */
} Command;

/* A file on the command line, with the options that are for it alone. The strings are argv's. */
typedef struct Operand {
    const char *path;
    const char *name;
    const char *load;
    const char *entry;
    bool is_data;
} Operand;

typedef struct Options {
    Command command;
    ARRAY(Operand) operands;
    const char *output;
    bool has_format;
    TapeFormat format;
    bool ascii;
    unsigned turbo_pulse; /* microseconds; 0 for no turbo */
    TapeTiming timing;
    AudioSettings audio;
    const char *signal_option; /* the name of one that shapes the signal, if any was given */
    bool keep_timing;
    bool split;
    bool force;
    bool json;
    bool raw;
    const char *directory;
    const char *rom;
    const char *device;
    bool quiet;
    bool verbose;
} Options;

/* Reports bad usage itself. The caller releases `operands` whatever the result. */
ExitStatus options_parse(Options *options, int argc, char **argv);

#endif
