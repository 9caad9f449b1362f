#include "emu/debug/profile.h"

Profile *profile_create(void)
{
    return memory_allocate(1, sizeof(Profile));
}

void profile_destroy(Profile *profile)
{
    if (!profile)
        return;
    ARRAY_FREE(&profile->sites);
    ARRAY_FREE(&profile->calls);
    ARRAY_FREE(&profile->active);
    free(profile);
}

static Activation *innermost(const Profile *profile)
{
    return &profile->active.items[profile->active.count - 1];
}

/* The site of an address in the routine that is running. */
static uint32_t site_at(Profile *profile, uint16_t address)
{
    Routine routine = innermost(profile)->routine;
    for (uint32_t site = profile->first_site[address]; site;
         site = profile->sites.items[site - 1].next)
        if (profile->sites.items[site - 1].routine == routine)
            return site;
    ARRAY_PUSH(&profile->sites, (ProfileSite){.routine = routine,
                                              .address = address,
                                              .next = profile->first_site[address]});
    profile->first_site[address] = (uint32_t)profile->sites.count;
    return profile->first_site[address];
}

static uint32_t call_from(Profile *profile, uint16_t address, Routine callee)
{
    uint32_t index = site_at(profile, address);
    ProfileSite *site = &profile->sites.items[index - 1];
    for (uint32_t call = site->first_call; call; call = profile->calls.items[call - 1].next)
        if (profile->calls.items[call - 1].callee == callee)
            return call;
    ARRAY_PUSH(&profile->calls, (ProfileCall){.callee = callee, .next = site->first_call});
    site->first_call = (uint32_t)profile->calls.count;
    return site->first_call;
}

static void enter(Profile *profile, Activation activation, uint16_t from)
{
    ProfileRoutine *routine = &profile->routines[activation.routine];
    if (profile->active.count > 0 && !activation.is_interrupt) {
        activation.call = call_from(profile, from, activation.routine);
        profile->calls.items[activation.call - 1].count++;
    }
    profile->interrupt_depth += activation.is_interrupt;
    activation.start = profile->clock;
    activation.was_active_in = routine->active_in;
    routine->active_in = profile->interrupt_depth + 1;
    routine->calls++;
    ARRAY_PUSH(&profile->active, activation);
}

/* Charges an activation up to `now`. A routine that calls itself is counted once. */
static void charge(Profile *profile, const Activation *activation, Cost now, uint32_t depth)
{
    uint64_t cycles = now.cycles - activation->start.cycles;
    if (activation->was_active_in != depth + 1)
        profile->routines[activation->routine].total_cycles += cycles;
    if (activation->call) {
        Cost *cost = &profile->calls.items[activation->call - 1].cost;
        cost->cycles += cycles;
        cost->instructions += now.instructions - activation->start.instructions;
    }
}

static void leave(Profile *profile)
{
    const Activation *activation = innermost(profile);
    charge(profile, activation, profile->clock, profile->interrupt_depth);
    profile->routines[activation->routine].active_in = activation->was_active_in;
    if (activation->is_interrupt) {
        profile->clock = activation->start;
        profile->interrupt_depth--;
    }
    profile->active.count--;
}

static bool is_in_stack(const Activation *activation, const CallStack *stack)
{
    return activation->depth < stack->count &&
           stack->items[activation->depth].start == activation->frame_start;
}

/* A routine that is jumped to counts as called by the one that owns the frame. */
static void follow_jump(Profile *profile, const Frame *frame, size_t depth, uint16_t from)
{
    if (innermost(profile)->routine == frame->routine)
        return;
    if (innermost(profile)->is_jump)
        leave(profile);
    if (innermost(profile)->routine != frame->routine)
        enter(profile,
              (Activation){.routine = frame->routine,
                           .depth = depth,
                           .frame_start = frame->start,
                           .is_jump = true},
              from);
}

void profile_resume(Profile *profile, const CallStack *stack, uint16_t pc)
{
    if (profile->is_stopped)
        return;
    while (profile->active.count > 0 && !is_in_stack(innermost(profile), stack))
        leave(profile);
    size_t depth = profile->active.count > 0 ? innermost(profile)->depth + 1 : 0;
    for (; depth < stack->count; depth++) {
        const Frame *frame = &stack->items[depth];
        if (depth > 0)
            follow_jump(profile, frame - 1, depth - 1, frame->site);
        enter(profile,
              (Activation){.routine = frame->entry,
                           .depth = depth,
                           .frame_start = frame->start,
                           .is_interrupt = frame_is_interrupt(frame)},
              frame->site);
    }
    follow_jump(profile, call_stack_frame(stack, 0), stack->count - 1, pc);
}

static void add_cost(Cost *cost, const Step *step)
{
    cost->cycles += step->end - step->start;
    cost->instructions += step->kind == STEP_INSTRUCTION;
}

void profile_step(Profile *profile, const Step *step, const CallStack *stack)
{
    if (profile->is_stopped)
        return;
    if (step->kind == STEP_INSTRUCTION || (step->kind == STEP_WAIT && !profile->last_site)) {
        profile->last_site = site_at(profile, step->before.pc);
    } else if (step->kind != STEP_WAIT) {
        profile_resume(profile, stack, step->before.pc);
        profile->last_site = site_at(profile, step->after.pc);
    }
    add_cost(&profile->sites.items[profile->last_site - 1].cost, step);
    add_cost(&profile->clock, step);
    add_cost(&profile->total, step);
    profile_resume(profile, stack, step->before.pc);
}

void profile_settle(Profile *profile)
{
    Cost now = profile->clock;
    uint32_t depth = profile->interrupt_depth;
    for (size_t i = profile->active.count; i-- > 0;) {
        Activation *activation = &profile->active.items[i];
        Cost start = activation->start;
        charge(profile, activation, now, depth);
        activation->start = profile->clock;
        if (activation->is_interrupt) {
            now = start;
            depth--;
        }
    }
}
