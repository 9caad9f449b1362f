/*
 * Tells when Thomson's BASIC is ready for the next typed line.
 *
 * A running BASIC has to look at the keyboard, for CNT+C, and has no buffer for what it sees
 * there. So looking is not waiting. It is taken to be waiting, at its prompt, in INPUT or in a loop
 * on INKEY$, once it looks all the time and changes neither its variables nor the screen.
 */
#ifndef MO5KIT_EMU_HOST_BUSY_BASIC_H
#define MO5KIT_EMU_HOST_BUSY_BASIC_H

#include "emu/host/monitor_map.h"

/* A plain value. All zero is a watch that has not begun. */
typedef struct BasicWatch {
    uint64_t looked_at;
    unsigned looks;       /* but for those at a tape that loads */
    unsigned quiet_looks; /* in a row */
    uint8_t pixels[MO5_PLANE_SIZE];
    uint8_t ram[RAM_END - USER_RAM_START];
} BasicWatch;

/*
 * Call it once a frame or more, until it gives false. That is at once if BASIC is not what runs,
 * and after ten seconds at the latest, loading not counted: a game may never stand still.
 */
bool basic_is_busy(BasicWatch *watch, const Mo5 *machine);

#endif
