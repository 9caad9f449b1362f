/*
 * The user's breakpoints and watchpoints, which share one series of numbers.
 *
 * All zero is an empty list; release it with breakpoints_free(). A pointer to a breakpoint lasts
 * until one is added or deleted.
 */
#ifndef MO5KIT_EMU_DEBUG_BREAKPOINTS_H
#define MO5KIT_EMU_DEBUG_BREAKPOINTS_H

#include "emu/debug/location.h"

enum { MOST_BREAKPOINTS = 1000 };

typedef struct Breakpoint {
    unsigned number;
    unsigned watches; /* MO5_WATCH_EXECUTE for a breakpoint; else READ, WRITE or both */
    bool is_enabled;
    bool is_temporary;
    char *where;         /* what to look up again in a new program, or NULL to stay put */
    Addresses addresses; /* of a breakpoint; none if `where` is no longer found */
    MemoryRange range;   /* of a watchpoint; empty likewise */
    char *condition_text;
    Formula condition;
    uint32_t hits;
    uint32_t ignore; /* so many more hits are passed over */
    char *action;    /* lines of commands, which a front end sets and runs; freed here */
} Breakpoint;

typedef struct Breakpoints {
    ARRAY(Breakpoint) list;
    unsigned last_number;
} Breakpoints;

void breakpoints_free(Breakpoints *breakpoints);

/* See location.h for `text`. A NULL or empty condition is none. They return NULL on failure. */
Breakpoint *breakpoints_add_code(Breakpoints *breakpoints, const char *text, const char *condition,
                                 const Symbols *symbols, const Mo5 *machine, SourcePlace current,
                                 Error *error);
Breakpoint *breakpoints_add_memory(Breakpoints *breakpoints, const char *text,
                                   const char *condition, unsigned watches, const Symbols *symbols,
                                   const Mo5 *machine, Error *error);

/* NULL if there is none with that number. */
Breakpoint *breakpoints_find(const Breakpoints *breakpoints, unsigned number);
void breakpoints_delete(Breakpoints *breakpoints, Breakpoint *breakpoint);

/* On failure the old condition stays. */
bool breakpoint_set_condition(Breakpoint *breakpoint, const char *text, const Symbols *symbols,
                              Error *error);

/*
 * Looks its place and its condition up in a new program. If that fails, it stops nothing until it
 * is found in another.
 */
bool breakpoint_relocate(Breakpoint *breakpoint, const Symbols *symbols, const Mo5 *machine,
                         Error *error);

/* Sets `marks` to the MO5_WATCH_ bits of what is enabled at each address. */
void breakpoints_mark(const Breakpoints *breakpoints, uint8_t marks[ADDRESS_SPACE_SIZE]);

bool breakpoint_is_at(const Breakpoint *breakpoint, uint16_t address);
bool breakpoint_sees(const Breakpoint *breakpoint, const Mo5Access *access, const Mo5 *machine);

/* A condition that cannot be evaluated counts as true. */
bool breakpoint_condition_holds(const Breakpoint *breakpoint, const Mo5 *machine);

static inline bool breakpoint_is_watchpoint(const Breakpoint *breakpoint)
{
    return breakpoint->watches != MO5_WATCH_EXECUTE;
}

#endif
