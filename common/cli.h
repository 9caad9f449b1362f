/*
 * What the top level of every program does alike: starting, reporting, ending.
 * Libraries do not call this.
 */
#ifndef MO5KIT_COMMON_CLI_H
#define MO5KIT_COMMON_CLI_H

#include "common/error.h"

#include <stdio.h>

typedef enum ExitStatus {
    STATUS_SUCCESS = 0,
    STATUS_FAILURE = 1, /* bad input or a failed check */
    STATUS_USAGE = 2,
} ExitStatus;

/* Names the program, and arranges that a signal or lack of memory leaves no unfinished file. */
void cli_start(const char *program);

/* What main() returns: `status`, or a failure if standard output could not be written. */
int cli_finish(ExitStatus status);

/* Each prints one line, "PROGRAM: error: ...", on standard error, with control codes escaped. */
ExitStatus cli_error(const char *format, ...) PRINTF_LIKE(1, 2); /* returns STATUS_FAILURE */
void cli_warning(const char *format, ...) PRINTF_LIKE(1, 2);
void cli_note(const char *format, ...) PRINTF_LIKE(1, 2);

/* The same with a pointer to --help; returns STATUS_USAGE. */
ExitStatus cli_usage_error(const char *format, ...) PRINTF_LIKE(1, 2);

/*
 * Reports the '?' or ':' that getopt_long() just returned for an option string that starts with
 * ':', and offers the nearest long option. Returns STATUS_USAGE.
 */
struct option;
ExitStatus cli_option_error(int result, char *const *argv, const struct option *options);

void cli_print_version(void);

/* True on a terminal that shows colour, unless NO_COLOR is set. */
bool cli_wants_colour(FILE *stream);

#endif
