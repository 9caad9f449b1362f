/*
 * Every line that was read, in order, and how the assembler came to it.
 * The texts belong to the Input that read them.
 */
#ifndef MO5KIT_AS6809_LINES_H
#define MO5KIT_AS6809_LINES_H

#include "as6809/slice.h"
#include "common/image/sources.h"

typedef uint32_t LineId;

/* The place of what the command line defines. */
enum { NO_LINE = 0 };

typedef enum OriginKind { ORIGIN_SOURCE, ORIGIN_INCLUDE, ORIGIN_MACRO, ORIGIN_REPEAT } OriginKind;

/* One reading of a file, or one expansion. */
typedef struct Origin {
    OriginKind kind;
    uint32_t file; /* where its lines are written */
    LineId parent; /* the INCLUDE, call or REPT */
    const char *macro_name;
} Origin;

typedef struct Line {
    const char *text; /* with a macro's arguments pasted in */
    uint32_t number;
    uint32_t origin;
} Line;

typedef struct Lines {
    ARRAY(Line) all;
    ARRAY(Origin) origins;
    SourceFiles files;
} Lines;

/* What a message underlines. */
typedef struct Span {
    LineId line;
    uint32_t offset;
    uint32_t width; /* 0 for no caret */
} Span;

void lines_init(Lines *lines);
void lines_free(Lines *lines);

const Origin *lines_origin(const Lines *lines, LineId line);
SourcePlace lines_place(const Lines *lines, LineId line);
Slice lines_text(const Lines *lines, Span span);

/* The line's text without the blanks around it. */
Span lines_span(const Lines *lines, LineId line);

static inline bool origin_is_expansion(const Origin *origin)
{
    return origin->kind == ORIGIN_MACRO || origin->kind == ORIGIN_REPEAT;
}

#endif
