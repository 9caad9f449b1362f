/*
 * Counts every cycle against an instruction and the routine that ran it, and every call against
 * its caller. An interrupt is charged to its handler, never to what it interrupted.
 *
 * Release it with profile_destroy(). Nothing here fails. profile_report.h makes the text.
 */
#ifndef MO5KIT_EMU_DEBUG_PROFILE_H
#define MO5KIT_EMU_DEBUG_PROFILE_H

#include "emu/debug/call_stack.h"

typedef struct Cost {
    uint64_t cycles;
    uint64_t instructions;
} Cost;

/* Lists are chained by index plus one, and end with 0. */

/* One instruction, as run by one routine. */
typedef struct ProfileSite {
    Routine routine;
    uint16_t address;
    Cost cost;
    uint32_t next; /* at the same address */
    uint32_t first_call;
} ProfileSite;

/* The calls, or jumps to another routine, from one site to one routine. */
typedef struct ProfileCall {
    Routine callee;
    uint64_t count;
    Cost cost; /* of the callee and all that it called */
    uint32_t next;
} ProfileCall;

typedef struct ProfileRoutine {
    uint64_t calls;
    uint64_t total_cycles; /* with all that it called */
    uint32_t active_in;    /* one more than the depth of interrupts in which it is running, or 0 */
} ProfileRoutine;

typedef struct Activation {
    Routine routine;
    size_t depth; /* of its frame */
    uint64_t frame_start;
    bool is_jump; /* it shares its frame with the routine that jumped to it */
    bool is_interrupt;
    uint32_t call; /* what to charge at the end, or 0 */
    uint32_t was_active_in;
    Cost start;
} Activation;

typedef struct Profile {
    bool is_stopped; /* set this to keep the figures as they are */
    Cost total;
    Cost clock; /* the same, but wound back at the end of each interrupt */
    ARRAY(ProfileSite) sites;
    ARRAY(ProfileCall) calls;
    ARRAY(Activation) active;
    uint32_t interrupt_depth;
    uint32_t last_site;
    uint32_t first_site[ADDRESS_SPACE_SIZE];
    ProfileRoutine routines[ROUTINE_COUNT];
} Profile;

Profile *profile_create(void);
void profile_destroy(Profile *profile);

/* Takes note of the routines that are running; call before each run. */
void profile_resume(Profile *profile, const CallStack *stack, uint16_t pc);

/* `stack` is as the step left it. */
void profile_step(Profile *profile, const Step *step, const CallStack *stack);

/* Charges the routines that are still running for their time so far, before a report. */
void profile_settle(Profile *profile);

#endif
