/*
 * The calls and interrupts in progress. 6809 code keeps no frame pointers, so they are followed as
 * they happen: a frame ends when S comes back over its return address, however that is done.
 *
 * All zero is empty; release it with call_stack_free(). Nothing here fails.
 */
#ifndef MO5KIT_EMU_DEBUG_CALL_STACK_H
#define MO5KIT_EMU_DEBUG_CALL_STACK_H

#include "emu/debug/step.h"
#include "emu/debug/symbols.h"

typedef enum FrameKind {
    FRAME_OUTERMOST,
    FRAME_CALL,
    FRAME_MONITOR_CALL,
    FRAME_IRQ,
    FRAME_FIRQ,
} FrameKind;

/* A routine is named by its address, or by this plus the code of a monitor call. */
enum { ROUTINE_MONITOR_CALL = 0x10000, ROUTINE_COUNT = ROUTINE_MONITOR_CALL + 0x100 };
typedef uint32_t Routine;

typedef struct Frame {
    uint64_t start;  /* the cycle of the call, which tells this frame from every other */
    Routine entry;   /* what was called */
    Routine routine; /* what is running: it may have jumped or run on into another */
    uint16_t site;   /* the calling instruction, or the one that was interrupted */
    uint16_t base;   /* what S will be after the return */
    uint8_t kind;    /* a FrameKind */
    bool is_tail;    /* a monitor call that returns for its caller too */
} Frame;

/* Outermost first, and never empty once started. */
typedef ARRAY(Frame) CallStack;

void call_stack_free(CallStack *stack);
void call_stack_copy(CallStack *to, const CallStack *from);

/* Forgets everything: the code at `pc` is the outermost routine. */
void call_stack_start(CallStack *stack, uint16_t pc, uint64_t cycle);

void call_stack_follow(CallStack *stack, const Step *step, const Symbols *symbols);

/* How many frames, from the outermost, two stacks have in common. */
size_t call_stack_shared(const CallStack *one, const CallStack *other);

static inline bool frame_is_interrupt(const Frame *frame)
{
    return frame->kind == FRAME_IRQ || frame->kind == FRAME_FIRQ;
}

/* Levels count from the innermost frame, as a backtrace does. */
static inline const Frame *call_stack_frame(const CallStack *stack, size_t level)
{
    return &stack->items[stack->count - 1 - level];
}

/* Where a frame stands: at `pc` if it is the innermost, else at its call. */
static inline uint16_t call_stack_address(const CallStack *stack, size_t level, uint16_t pc)
{
    return level == 0 ? pc : call_stack_frame(stack, level - 1)->site;
}

/* Appends "draw", "CALL PUTC" or "$F123". */
void routine_append_name(Buffer *text, const Symbols *symbols, Routine routine);

#endif
