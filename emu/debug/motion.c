#include "emu/debug/motion.h"

static bool is_passed_over(const Motion *motion, const Frame *frame)
{
    return motion->kind != MOTION_LINE || frame->kind != FRAME_CALL;
}

/* Whether the frames from `first` up to `end` include one that the motion does not enter. */
static bool any_passed_over(const Motion *motion, const CallStack *stack, size_t first, size_t end)
{
    for (size_t i = first; i < end; i++)
        if (is_passed_over(motion, &stack->items[i]))
            return true;
    return false;
}

static bool starts_statement(const Lines *lines, uint16_t pc)
{
    const LineRow *row = lines_row_at(lines, pc);
    return !row || row->starts_statement;
}

/* From code that has lines, a call that has none is passed over. */
static bool line_ends_here(const Origin *origin, bool in_new_call, uint16_t pc, const Lines *lines)
{
    return !in_new_call || lines_row_at(lines, pc) || !lines_row_at(lines, origin->pc);
}

bool motion_ends_here(const Motion *motion, const Origin *origin, const CallStack *stack,
                      uint16_t pc, uint64_t cycle, const Lines *lines)
{
    if (motion->kind == MOTION_CONTINUE || motion->kind == MOTION_INSTRUCTION)
        return motion->kind == MOTION_INSTRUCTION;
    if (motion->kind == MOTION_TIME)
        return cycle >= motion->cycle;
    if (motion->kind == MOTION_ADVANCE && pc == motion->address)
        return true;

    size_t shared = call_stack_shared(stack, &origin->stack);
    if (any_passed_over(motion, stack, shared, stack->count))
        return false;
    bool has_left = shared < origin->stack.count - motion->level;
    switch (motion->kind) {
    case MOTION_OVER_INSTRUCTION: return true;
    case MOTION_LINE: return line_ends_here(origin, shared < stack->count, pc, lines);
    case MOTION_OVER_LINE: return starts_statement(lines, pc);
    case MOTION_ONWARD: return has_left || (pc > origin->pc && starts_statement(lines, pc));
    case MOTION_UNTIL: return has_left || pc == motion->address;
    default: return has_left;
    }
}

bool motion_passes_over(const Motion *motion, const Origin *origin, const CallStack *first,
                        const CallStack *last)
{
    if (motion->kind == MOTION_CONTINUE || motion->kind == MOTION_INSTRUCTION)
        return motion->kind == MOTION_CONTINUE;
    size_t shared = call_stack_shared(first, &origin->stack);
    if (motion->kind == MOTION_OUT && shared >= origin->stack.count - motion->level)
        return true;
    return any_passed_over(motion, first, shared, call_stack_shared(first, last));
}
