/*
 * The MO5's gate array as a program sees it: four registers that tell where the beam is, or where
 * it was when the light pen last saw it. A position is a cycle of the frame, from 0 at the first
 * byte of the window.
 */
#ifndef MO5KIT_EMU_CORE_MO5_GATE_ARRAY_H
#define MO5KIT_EMU_CORE_MO5_GATE_ARRAY_H

#include <stdbool.h>
#include <stdint.h>

enum { GATE_ARRAY_LATCHED_REGISTERS = 3 };

/* All zeroes at power-on. */
typedef struct GateArray {
    bool latch_mode;
    uint8_t latched[GATE_ARRAY_LATCHED_REGISTERS];
} GateArray;

uint8_t gate_array_read(const GateArray *chip, unsigned number, unsigned position);
void gate_array_write(GateArray *chip, unsigned number, uint8_t value);

/* The pen sees pixel `dot`, 0 to 7, of the cycle at `position`. */
void gate_array_latch(GateArray *chip, unsigned position, unsigned dot);

#endif
