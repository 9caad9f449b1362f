/* Where as6809 gives up. docs/assembler.md lists the same figures. */
#ifndef MO5KIT_AS6809_BOUNDS_H
#define MO5KIT_AS6809_BOUNDS_H

enum {
    MEBIBYTE = 1024 * 1024,

    LIMIT_LINE_LENGTH = MEBIBYTE,
    LIMIT_LINES = 10000000,
    LIMIT_TEXT_SIZE = 256 * MEBIBYTE,
    LIMIT_EXPANDED_LINES = 2000000, /* from macros, repeat blocks and files read again */
    LIMIT_EXPANDED_SIZE = 64 * MEBIBYTE,
    LIMIT_INCLUDE_DEPTH = 200,
    LIMIT_EXPANSION_DEPTH = 10000,
    LIMIT_ARGUMENT_SIZE = 4 * MEBIBYTE, /* of all the macro calls that are open */
    LIMIT_CONDITION_DEPTH = 50000,
    LIMIT_EXPRESSION_DEPTH = 1000,
    LIMIT_REPEAT_COUNT = 1000000,
    LIMIT_PROGRAM_SIZE = 16 * MEBIBYTE, /* bytes emitted and reserved */
    LIMIT_LINK_TERMS = 1000,            /* in an expression left for the linker */
    LIMIT_LAYOUT_SWEEPS = 256,          /* links in a chain of forward ORGs and RMBs */
    LIMIT_EVALUATION_STEPS = 200000000,
    LIMIT_SUGGESTION_STEPS = 10000000, /* after which messages offer no near name */
    LIMIT_REPEATED_ERRORS = 20000,
    LIMIT_MESSAGES = 1000, /* errors, and as many warnings */
};

#endif
