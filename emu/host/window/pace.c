#include "emu/host/window/pace.h"

#include <time.h>

#define NANOSECONDS 1e9

/* Any later, and the time is written off: catching up would be a visible rush. */
#define LATENESS_LIMIT 0.06

double pace_now(void)
{
    struct timespec now;
    clock_gettime(CLOCK_MONOTONIC, &now);
    return (double)now.tv_sec + (double)now.tv_nsec / NANOSECONDS;
}

void pace_wait(Pace *pace, double seconds)
{
    const double now = pace_now();
    pace->due = (now - pace->due > seconds + LATENESS_LIMIT ? now : pace->due) + seconds;
    const double wait = pace->due - now;
    if (wait <= 0)
        return;
    struct timespec pause = {.tv_sec = (time_t)wait};
    pause.tv_nsec = (long)((wait - (double)pause.tv_sec) * NANOSECONDS);
    nanosleep(&pause, NULL);
}

void pace_start_afresh(Pace *pace)
{
    pace->due = pace_now();
}
