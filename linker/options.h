/* The command line of ld6809. Its strings stay in argv. */
#ifndef MO5KIT_LINKER_OPTIONS_H
#define MO5KIT_LINKER_OPTIONS_H

#include "common/cli.h"
#include "linker/link.h"

typedef struct Input {
    const char *name; /* a path, or what follows -l */
    bool is_library;
    bool is_whole;
} Input;

typedef struct Options {
    ARRAY(Input) inputs;
    ARRAY(const char *) scripts;
    ARRAY(const char *) library_folders;
    const char *system_root;
    const char *output;
    const char *elf_output;
    const char *map;
    ImageFormat format; /* of no meaning for a cartridge */
    bool has_format;
    uint8_t fill;
    bool has_fill;
    bool strips_lines;
    bool strips_symbols;
    bool prints_usage;
    bool prints_dropped;
    bool warnings_are_fatal;
    bool in_whole_archives;
    bool is_done; /* --help or --version was all that was wanted */
} Options;

/* Fills in two zeroed structures, and prints what is wrong. Release `options` in any case. */
ExitStatus options_parse(int argc, char **argv, Options *options, LinkSettings *settings);

void options_free(Options *options);

#endif
