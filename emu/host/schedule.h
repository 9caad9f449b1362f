/*
 * Inputs at set times: the values of --joystick, --key and --pen.
 * All zero is an empty schedule; its holder releases it with ARRAY_FREE().
 */
#ifndef MO5KIT_EMU_HOST_SCHEDULE_H
#define MO5KIT_EMU_HOST_SCHEDULE_H

#include "common/error.h"
#include "common/memory.h"
#include "emu/host/keys.h"

typedef struct ScheduledInput {
    uint64_t time;  /* in cycles, on the clock of its schedule */
    Mo5Input input; /* of the kind MO5_INPUT_KEY, it stands for all of `keys` */
    KeySet keys;    /* held from then on */
} ScheduledInput;

/* By time; inputs of one time stay in the order given. */
typedef ARRAY(ScheduledInput) Schedule;

typedef enum ScheduleClock {
    CLOCK_OF_RUN,     /* "T": from power-on, or from the loading of a state */
    CLOCK_OF_PROGRAM, /* "+T": from the program's start, loading not counted */
    CLOCK_COUNT,
} ScheduleClock;

/* Reads "T:N:WHAT" for a stick, "T:KEYS" or "T:X,Y[:down]" into the schedule of its clock. */
bool schedule_parse(Schedule schedules[CLOCK_COUNT], Mo5InputKind kind, const char *text,
                    Error *error);

static inline ScheduleClock schedule_clock_of(const char *time)
{
    return time[0] == '+' ? CLOCK_OF_PROGRAM : CLOCK_OF_RUN;
}

/* Reads a number of seconds as cycles. */
bool schedule_parse_seconds(const char *text, uint64_t *cycles, Error *error);

#endif
