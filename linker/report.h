/*
 * The errors, warnings and notes of a link, gathered so that one run tells of every fault.
 * All zero is empty. It copies what it is given; release it with report_free().
 */
#ifndef MO5KIT_LINKER_REPORT_H
#define MO5KIT_LINKER_REPORT_H

#include "common/arena.h"
#include "common/diagnostic.h"
#include "common/memory.h"

enum { REPORT_LIMIT = 100 }; /* errors kept, and warnings; the rest are only counted */

/* What a message is about. All zero is the link as a whole. */
typedef struct Location {
    const char *file;   /* a source or a script */
    const char *folder; /* where a relative name starts; NULL for the current one */
    uint32_t line;
    uint32_t column;
    const char *word;   /* to underline: at `column`, or else wherever the line has it */
    const char *object; /* the object made from the source */
} Location;

typedef struct Message {
    Severity severity;
    Location location;
    const char *text;
} Message;

typedef struct Report {
    ARRAY(Message) messages;
    size_t errors;
    size_t warnings;
    bool skipping; /* the last error or warning was not kept, so neither are its notes */
    Arena strings;
} Report;

void report_error(Report *report, Location location, const char *format, ...) PRINTF_LIKE(3, 4);
void report_warning(Report *report, Location location, const char *format, ...) PRINTF_LIKE(3, 4);

/* Adds to the last error or warning. */
void report_note(Report *report, Location location, const char *format, ...) PRINTF_LIKE(3, 4);

/* Appends the messages as text, with the lines that they are about where those can be read. */
void report_format(const Report *report, const char *program, bool colour, Buffer *text);

void report_free(Report *report);

#endif
