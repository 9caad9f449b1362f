/* Places in code and in memory, as a user writes them. */
#ifndef MO5KIT_EMU_DEBUG_LOCATION_H
#define MO5KIT_EMU_DEBUG_LOCATION_H

#include "emu/debug/formula.h"

typedef struct CodeLocation {
    Addresses addresses;  /* at least one; the caller releases them with ARRAY_FREE() */
    SourcePlace place;    /* line 0 if there is none */
    bool is_monitor_call; /* it was given as one, and found through the machine's table */
    bool is_line;         /* it was given as a line */
} CodeLocation;

/*
 * Reads FILE:LINE, LINE, +LINES or -LINES (the last three seen from `current`), *ADDRESS or an
 * expression. A line without code gives the next one that has some. A label that several sources
 * keep to themselves gives them all, and FILE:LABEL those of one. PUTC gives the monitor's routine.
 */
bool location_parse_code(CodeLocation *location, const char *text, const Symbols *symbols,
                         const Mo5 *machine, SourcePlace current, Error *error);

/* Whether a text is one of the forms that name a line. */
bool location_is_line(const char *text, SourcePlace current);

/* Reads such a text, whether or not the line has code. */
bool location_parse_line(SourcePlace *place, const char *text, const Lines *lines,
                         SourcePlace current, Error *error);

/*
 * Reads [pixel:|colour:]EXPRESSION (see formula_memory()), then perhaps ",+LENGTH" or ",END". The
 * range is within its space and not empty.
 */
bool location_parse_memory(MemoryRange *range, const char *text, const Symbols *symbols,
                           const Mo5 *machine, Error *error);

#endif
