/* What the user's hands are doing to the MO5: keyboard, joysticks and light pen. */
#ifndef MO5KIT_EMU_CORE_MO5_CONTROLS_H
#define MO5KIT_EMU_CORE_MO5_CONTROLS_H

#include "emu/core/mo5.h"

enum { MO5_STICKS = 2, MO5_STICK_BITS = 0x3F };

/* All zeroes is nothing held, and the pen away from the screen. */
typedef struct Mo5Controls {
    uint64_t keys;
    uint8_t sticks[MO5_STICKS];
    bool pen_on_screen, pen_button;
    uint16_t pen_x, pen_y;
} Mo5Controls;

bool mo5_input_is_valid(const Mo5Input *input);
void mo5_controls_apply(Mo5Controls *controls, const Mo5Input *input);

/* The game PIA's pins, low for a closed switch. */
uint8_t mo5_controls_directions(const Mo5Controls *controls);
uint8_t mo5_controls_buttons(const Mo5Controls *controls);

typedef struct Mo5PenPulse {
    uint64_t cycle; /* UINT64_MAX for never */
    unsigned dot;   /* the pixel within that cycle */
} Mo5PenPulse;

/* The first time that the pen sees the beam, from cycle `from` on. */
Mo5PenPulse mo5_controls_pen_pulse(const Mo5Controls *controls, uint64_t from);

/* ---- Telling when a program is looking at the keys ---- */

typedef enum Mo5PortWrite { MO5_WROTE_NOTHING, MO5_WROTE_KEY, MO5_WROTE_BUZZER } Mo5PortWrite;

/* All zeroes is a keyboard that nothing has looked at. */
typedef struct Mo5KeyScan {
    Mo5PortWrite last_write; /* since the last read */
    uint64_t read_at, swept_at;
    uint64_t tested_at[MO5_KEY_COUNT + 1]; /* the last is for any key */
    uint64_t sweep;                        /* the keys tested since `swept_at` */
    uint8_t sweep_size;
} Mo5KeyScan;

/* A read of the keyboard's port, with this number selected. */
void mo5_key_scan_read(Mo5KeyScan *scan, unsigned key, uint64_t cycle);

#endif
