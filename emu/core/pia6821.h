/*
 * The Motorola 6821 peripheral interface adapter: two sides, each with eight data lines, an
 * interrupt input (C1) and a line that is an input or an output (C2).
 *
 * The chip is a plain value with no clock. The board passes in the levels on the pins when it
 * reads, reports the edges of C1 and C2, and looks at the outputs after each call. A strobe that
 * ends by itself stays low until the board calls pia_end_strobe, a cycle later.
 */
#ifndef MO5KIT_EMU_CORE_PIA6821_H
#define MO5KIT_EMU_CORE_PIA6821_H

#include <stdbool.h>
#include <stdint.h>

typedef enum PiaSideName { PIA_A, PIA_B } PiaSideName;

/* The control register. Bits 4 and 3 have one meaning while C2 is an input, another otherwise. */
enum {
    PIA_C1_INTERRUPT = 0x01,
    PIA_C1_RISING = 0x02,
    PIA_SELECT_DATA = 0x04, /* else the direction register */
    PIA_C2_INTERRUPT = 0x08,
    PIA_C2_RISING = 0x10,
    PIA_C2_HIGH = 0x08,   /* with PIA_C2_MANUAL, the level; without, a strobe ends by itself */
    PIA_C2_MANUAL = 0x10, /* else C2 is a strobe */
    PIA_C2_OUTPUT = 0x20,
    PIA_C2_FLAG = 0x40,
    PIA_C1_FLAG = 0x80,
};

typedef struct PiaSide {
    uint8_t output;
    uint8_t direction; /* 1 for an output */
    uint8_t control;
    bool c1, c2_in; /* the levels from outside */
    bool c2_out;    /* high while C2 is an input */
} PiaSide;

typedef struct Pia6821 {
    PiaSide sides[2];
} Pia6821;

/* Clears the registers; the levels from outside stay. */
void pia_reset(Pia6821 *pia);

/* A control register is read from its field. */
void pia_write_control(PiaSide *side, uint8_t value);

void pia_set_c1(PiaSide *side, bool level);
void pia_set_c2(PiaSide *side, bool level);

/* Ends the strobe on C2 if it is of the kind that lasts one cycle. */
void pia_end_strobe(PiaSide *side);

/* Whether this side asserts its interrupt line. */
bool pia_interrupt(const PiaSide *side);

/*
 * A port is the data or the direction register, whichever is selected. Programs use the ports in
 * their tightest loops, so the rest is inline.
 */

/* The levels on the data lines, where the inputs among them are at the levels of `pins`. */
static inline uint8_t pia_lines(const PiaSide *side, uint8_t pins)
{
    return (uint8_t)((side->output & side->direction) | (pins & ~side->direction));
}

static inline void pia_start_strobe(PiaSide *side)
{
    if ((side->control & (PIA_C2_OUTPUT | PIA_C2_MANUAL)) == PIA_C2_OUTPUT)
        side->c2_out = false;
}

static inline uint8_t pia_peek_port(const PiaSide *side, uint8_t pins)
{
    return side->control & PIA_SELECT_DATA ? pia_lines(side, pins) : side->direction;
}

/* Reading the data acknowledges that side's interrupts. Side A strobes on a read. */
static inline uint8_t pia_read_port(Pia6821 *pia, PiaSideName name, uint8_t pins)
{
    PiaSide *side = &pia->sides[name];
    if (side->control & PIA_SELECT_DATA) {
        side->control &= (uint8_t) ~(PIA_C1_FLAG | PIA_C2_FLAG);
        if (name == PIA_A)
            pia_start_strobe(side);
    }
    return pia_peek_port(side, pins);
}

/* Side B strobes on a write. */
static inline void pia_write_port(Pia6821 *pia, PiaSideName name, uint8_t value)
{
    PiaSide *side = &pia->sides[name];
    if (side->control & PIA_SELECT_DATA) {
        side->output = value;
        if (name == PIA_B)
            pia_start_strobe(side);
    } else {
        side->direction = value;
    }
}

#endif
