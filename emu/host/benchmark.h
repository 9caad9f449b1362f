/* --benchmark: a headless run that draws every frame and makes every sample, against the clock. */
#ifndef MO5KIT_EMU_HOST_BENCHMARK_H
#define MO5KIT_EMU_HOST_BENCHMARK_H

#include "emu/host/session.h"

/* Runs the session to its end, and returns the emulated seconds per second of CPU time. */
double benchmark_run(Session *session);

#endif
