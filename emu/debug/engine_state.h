/* What the debugger holds. engine.h has the functions; front ends may read every field. */
#ifndef MO5KIT_EMU_DEBUG_ENGINE_STATE_H
#define MO5KIT_EMU_DEBUG_ENGINE_STATE_H

#include "emu/debug/breakpoints.h"
#include "emu/debug/checker.h"
#include "emu/debug/history.h"
#include "emu/debug/motion.h"
#include "emu/debug/profile.h"
#include "emu/debug/trace.h"

typedef enum StopKind {
    STOP_NONE,
    STOP_ARRIVED, /* the motion is over */
    STOP_BREAKPOINT,
    STOP_WATCHPOINT, /* after the access going forwards, before it going backwards */
    STOP_FAULT,
    STOP_ENTRY,    /* at the address given to engine_wake_at() */
    STOP_RETURNED, /* the program has returned to what started it */
    STOP_HISTORY_START,
    STOP_INTERRUPTED, /* these two are for front ends to set */
    STOP_ENDED,
} StopKind;

/* The byte or word that a watchpoint saw read or written. */
typedef struct WatchedAccess {
    uint16_t pc;
    MemoryRange range;
    bool is_write;
    uint16_t old_value, value;
} WatchedAccess;

enum { MOST_HITS = 8 };

typedef struct Stop {
    StopKind kind;
    uint64_t cycle;
    unsigned hits[MOST_HITS]; /* the numbers of the breakpoints or watchpoints */
    size_t hit_count;
    WatchedAccess access; /* of the first of those */
    Fault fault;
} Stop;

/* What the observer does with the run in progress. */
typedef enum Pass {
    PASS_ASLEEP, /* checks, and waits for the entry */
    PASS_LIVE,   /* feeds the history and the tools, and stops */
    PASS_REPLAY, /* stops */
    PASS_SEEK,   /* only follows the call stack */
    PASS_SCAN,   /* notes where it would stop */
    PASS_SKIM,   /* notes breakpoints and watchpoints alone, at the machine's full speed */
} Pass;

/* An instruction makes at most 14, and the entry to an interrupt that follows it 14 more. */
enum { MOST_ACCESSES = 32 };

typedef struct Accesses {
    Mo5Access items[MOST_ACCESSES];
    size_t count;
} Accesses;

/* The observer's own. */
typedef struct Observation {
    Pass pass;
    unsigned watching; /* the MO5_WATCH_ bits set at every address, or 0 */
    bool is_in_step;
    bool is_stacked; /* CWAI has stacked the registers */
    Step step;
    uint8_t bytes[INSTRUCTION_MAX_SIZE];
    uint64_t accounted; /* the end of the last step */
    Accesses accesses;
    Accesses watched;
    ARRAY(uint64_t) arrivals; /* where a scan found that the motion may end */
} Observation;

typedef struct Engine {
    Mo5 *machine;
    Symbols *symbols;
    CallStack stack;
    Breakpoints breakpoints;
    uint8_t marks[ADDRESS_SPACE_SIZE]; /* the breakpoints' MO5_WATCH_ bits */

    /* Each is NULL when it is off. A front end may put one in; the engine releases it. */
    History *history;
    Checker *checker;
    Profile *profile;
    Trace *trace;
    bool keeps_history;

    bool is_asleep;
    bool has_wake_address;
    uint16_t wake_address;
    bool stops_on_return;
    uint16_t return_pc, return_s;

    bool is_in_past;
    void (*reconnect)(void *context); /* connects the machine's outputs, which the past cuts off */
    void *context;

    Motion motion;
    Origin origin;
    uint64_t origin_cycle; /* nothing stops the instruction that starts then */
    Stop stop;
    CallStack fault_stack; /* before the instruction at fault */
    Observation observation;
} Engine;

#endif
