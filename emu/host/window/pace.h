/* Keeps emulated time in step with the host's clock, by sleeping. All zero is ready for use. */
#ifndef MO5KIT_EMU_HOST_WINDOW_PACE_H
#define MO5KIT_EMU_HOST_WINDOW_PACE_H

typedef struct Pace {
    double due;
} Pace;

/* The host's time, in seconds. It never goes back. */
double pace_now(void);

/* Sleeps until `seconds` after the last call was due to end, so that errors do not add up. */
void pace_wait(Pace *pace, double seconds);

/* Writes off any lateness. */
void pace_start_afresh(Pace *pace);

#endif
