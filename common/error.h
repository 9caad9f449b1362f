/*
 * How a library says what went wrong.
 *
 * A function that can fail takes an `Error *` last and returns false (or NULL) after filling it
 * in. The message names the file, the place and the cause; the program's top level prints it.
 */
#ifndef MO5KIT_COMMON_ERROR_H
#define MO5KIT_COMMON_ERROR_H

#include <stdbool.h>

#define PRINTF_LIKE(format_index, first_argument) \
    __attribute__((format(printf, format_index, first_argument)))

enum { ERROR_MESSAGE_SIZE = 2048 };

typedef struct Error {
    char message[ERROR_MESSAGE_SIZE];
} Error;

/* Replaces the message. */
void error_format(Error *error, const char *format, ...) PRINTF_LIKE(2, 3);

/* Puts "CONTEXT: " in front of the message. */
void error_add_context(Error *error, const char *format, ...) PRINTF_LIKE(2, 3);

/* The same two as expressions that are false, for `return FAIL(error, "...")`. */
#define FAIL(...) (error_format(__VA_ARGS__), false)
#define FAIL_IN(...) (error_add_context(__VA_ARGS__), false)

#endif
