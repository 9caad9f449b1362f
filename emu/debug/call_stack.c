#include "emu/debug/call_stack.h"

#include "emu/debug/mo5_map.h"

#include <string.h>

enum {
    /*
     * S further than this above a frame has been lent out, to copy memory or to another stack, and
     * the frame lives on.
     */
    SAME_STACK_REACH = 256,
    MOST_FRAMES = 0x8000, /* as many return addresses as memory holds */
    RETURN_ADDRESS_SIZE = 2,
};

void call_stack_free(CallStack *stack)
{
    ARRAY_FREE(stack);
}

void call_stack_copy(CallStack *to, const CallStack *from)
{
    to->items = memory_grow(to->items, &to->capacity, from->count, sizeof *to->items);
    to->count = from->count;
    memcpy(to->items, from->items, from->count * sizeof *to->items);
}

void call_stack_start(CallStack *stack, uint16_t pc, uint64_t cycle)
{
    stack->count = 0;
    ARRAY_PUSH(stack, (Frame){.start = cycle, .entry = pc, .routine = pc, .site = pc});
}

/* Ends the frames whose return addresses are no longer on a stack that has reached `s`. */
static void unwind(CallStack *stack, uint32_t s)
{
    for (size_t i = stack->count - 1; i > 0 && stack->items[i].base <= s; i--)
        if (s - stack->items[i].base < SAME_STACK_REACH)
            stack->count = i;
}

/* A plain return ends one frame, even if its caller has pulled its own return address. */
static void leave(CallStack *stack, const M6809Registers *after)
{
    const Frame *frame = call_stack_frame(stack, 0);
    if (stack->count > 1 && frame->base == after->s && !frame->is_tail &&
        (uint16_t)(after->pc - frame->site) <= INSTRUCTION_MAX_SIZE)
        stack->count--;
    else
        unwind(stack, after->s);
}

static void push(CallStack *stack, const Step *step, FrameKind kind, Routine entry, unsigned base)
{
    if (stack->count == MOST_FRAMES) {
        stack->count = MOST_FRAMES / 2;
        memmove(stack->items + 1, stack->items + stack->count + 1,
                (stack->count - 1) * sizeof *stack->items);
    }
    ARRAY_PUSH(stack, (Frame){step->start, entry, entry, step->before.pc, (uint16_t)base,
                              (uint8_t)kind, false});
}

/*
 * A routine that has pulled its return address, to read the bytes after the call, may make calls
 * of its own and still return. It has been left for good only if the same call is made again.
 */
static void end_abandoned_frames(CallStack *stack, const Step *step)
{
    if (step->before.s > 0)
        unwind(stack, step->before.s - 1U);
    for (size_t i = stack->count - 1; i > 0 && stack->items[i].base == step->before.s; i--)
        if (stack->items[i].site == step->before.pc)
            stack->count = i;
}

static void follow_monitor_call(CallStack *stack, const Step *step)
{
    /* The tail form is over only when its caller is: the monitor may finish it with an RTS. */
    bool is_tail = step->call_code & MONITOR_TAIL_CALL;
    end_abandoned_frames(stack, step);
    push(stack, step, FRAME_MONITOR_CALL,
         ROUTINE_MONITOR_CALL + (step->call_code & (MONITOR_TAIL_CALL - 1U)),
         step->before.s + (is_tail ? RETURN_ADDRESS_SIZE : 0U));
    stack->items[stack->count - 1].is_tail = is_tail;
}

static void follow_instruction(CallStack *stack, const Step *step, const Symbols *symbols)
{
    size_t depth = stack->count;
    switch (step->flow) {
    case FLOW_CALL:
    case FLOW_TRAP:
        end_abandoned_frames(stack, step);
        push(stack, step, FRAME_CALL, step->after.pc, step->before.s);
        return;
    case FLOW_MONITOR_CALL: follow_monitor_call(stack, step); return;
    case FLOW_LEAVE: leave(stack, &step->after); break;
    case FLOW_MOVE_STACK:
    case FLOW_LOAD_STACK: unwind(stack, step->after.s); break;
    default: break;
    }
    /* A return that ends no frame is a jump to an address that was pushed for the purpose. */
    uint16_t pc = step->after.pc;
    bool has_dispatched = step->flow == FLOW_LEAVE && step->after.s > step->before.s;
    if (stack->count == depth && (has_dispatched || (symbols->uses[pc] & USE_ROUTINE) ||
                                  !mo5_same_memory(step->before.pc, pc)))
        stack->items[depth - 1].routine = pc;
}

void call_stack_follow(CallStack *stack, const Step *step, const Symbols *symbols)
{
    switch (step->kind) {
    case STEP_INSTRUCTION: follow_instruction(stack, step, symbols); break;
    case STEP_IRQ: push(stack, step, FRAME_IRQ, step->after.pc, step->before.s); break;
    case STEP_FIRQ: push(stack, step, FRAME_FIRQ, step->after.pc, step->before.s); break;
    case STEP_RESET: call_stack_start(stack, step->after.pc, step->end); break;
    case STEP_WAIT: break;
    }
}

size_t call_stack_shared(const CallStack *one, const CallStack *other)
{
    size_t count = one->count < other->count ? one->count : other->count;
    while (count > 1 && one->items[count - 1].start != other->items[count - 1].start)
        count--;
    return count;
}

void routine_append_name(Buffer *text, const Symbols *symbols, Routine routine)
{
    if (routine >= ROUTINE_MONITOR_CALL)
        mo5_append_call(text, (uint8_t)(routine - ROUTINE_MONITOR_CALL));
    else if (!symbols_append_name(text, symbols, (uint16_t)routine))
        buffer_printf(text, "$%04X", routine);
}
