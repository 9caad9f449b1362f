/*
 * The errors and warnings of a run. They are collected, since the late stages find mistakes on
 * early lines, and come out in source order, each with its chain of macros and includes.
 */
#ifndef MO5KIT_AS6809_REPORT_H
#define MO5KIT_AS6809_REPORT_H

#include "as6809/lines.h"
#include "common/diagnostic.h"

typedef enum Warning {
    WARNING_IGNORED_TEXT,
    WARNING_TRUNCATION,
    WARNING_OVERLAP,
    WARNING_ADDRESS_RANGE,
    WARNING_MIXED_SIZE,
    WARNING_UNBALANCED,
    WARNING_LABEL,
    WARNING_UNDEFINED,
    WARNING_SECTION,
    WARNING_DIALECT,
    WARNING_IFP1,
    WARNING_OPERAND_SIZE,
    WARNING_CHECK,
    WARNING_USER,
    WARNING_COUNT
} Warning;

/* Each holds a bit for each Warning. */
typedef struct WarningOptions {
    uint32_t disabled;
    uint32_t fatal;
} WarningOptions;

typedef struct Message {
    Severity severity;
    Span span;
    const char *text;
    LineId sort_line; /* a note's is that of the message that it follows */
    uint32_t order;
    bool is_attached;
} Message;

typedef struct Report {
    const Lines *lines;
    WarningOptions options;
    ARRAY(Message) messages;
    NameTable seen;
    Arena texts;
    size_t errors;
    size_t warnings;
    size_t repeated_errors; /* which are not shown again */
    bool last_was_kept;
    bool is_stopped; /* a limit was passed: nothing more is done or reported */
} Report;

void report_free(Report *report);

/* What follows -W. */
const char *warning_name(Warning warning);

void report_error(Report *report, Span span, const char *format, ...) PRINTF_LIKE(3, 4);
void report_warning(Report *report, Warning warning, Span span, const char *format, ...)
    PRINTF_LIKE(4, 5);

/* An error that ends the run. */
void report_stop(Report *report, Span span, const char *format, ...) PRINTF_LIKE(3, 4);

/* Adds to the last error or warning, if that one is shown. */
void report_note(Report *report, Span span, const char *format, ...) PRINTF_LIKE(3, 4);

/* Something that the source asks to print. */
void report_remark(Report *report, LineId line, const char *format, ...) PRINTF_LIKE(3, 4);

/* report_error() as an expression that is false. */
#define REFUSE(...) (report_error(__VA_ARGS__), false)

/* Appends all messages. `program` heads those that are about no line. */
void report_format(Report *report, const char *program, bool colour, Buffer *text);

#endif
