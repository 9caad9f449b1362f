/*
 * How far a command such as `next` goes, forwards or backwards. A motion is asked before each
 * instruction whether that is a place to stop. Interrupts and monitor calls that were not in
 * progress at its origin are passed over, by all but MOTION_INSTRUCTION.
 */
#ifndef MO5KIT_EMU_DEBUG_MOTION_H
#define MO5KIT_EMU_DEBUG_MOTION_H

#include "emu/debug/call_stack.h"

typedef enum MotionKind {
    MOTION_CONTINUE,         /* no end of its own */
    MOTION_INSTRUCTION,      /* whatever the CPU runs next */
    MOTION_OVER_INSTRUCTION, /* the same, passing over calls */
    MOTION_LINE,             /* into calls and macros that have source lines */
    MOTION_OVER_LINE,
    MOTION_OUT,     /* out of the frame at `level` */
    MOTION_ONWARD,  /* over lines, and over a jump back to an earlier one */
    MOTION_UNTIL,   /* to `address` outside any new call, or out of the frame */
    MOTION_ADVANCE, /* to `address` at any depth, or out of the frame */
    MOTION_TIME,    /* to the first instruction at or after `cycle` */
} MotionKind;

typedef struct Motion {
    MotionKind kind;
    uint32_t count; /* how many times over; 0 is taken as 1 */
    size_t level;
    uint16_t address;
    uint64_t cycle;
} Motion;

/* Where a motion set out from. All zero is empty; release it with call_stack_free(&stack). */
typedef struct Origin {
    CallStack stack;
    uint16_t pc;
} Origin;

bool motion_ends_here(const Motion *motion, const Origin *origin, const CallStack *stack,
                      uint16_t pc, uint64_t cycle, const Lines *lines);

/* Whether a motion has no end from one stack to a later one, as both are inside what it skips. */
bool motion_passes_over(const Motion *motion, const Origin *origin, const CallStack *first,
                        const CallStack *last);

#endif
