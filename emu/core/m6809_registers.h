/* The 6809 as a programmer sees it. */
#ifndef MO5KIT_EMU_CORE_M6809_REGISTERS_H
#define MO5KIT_EMU_CORE_M6809_REGISTERS_H

#include <stdint.h>

typedef struct M6809Registers {
    uint16_t pc, s, u, x, y;
    uint8_t a, b, dp, cc;
} M6809Registers;

enum {
    M6809_CC_C = 0x01, /* carry */
    M6809_CC_V = 0x02, /* overflow */
    M6809_CC_Z = 0x04, /* zero */
    M6809_CC_N = 0x08, /* negative */
    M6809_CC_I = 0x10, /* IRQ masked */
    M6809_CC_H = 0x20, /* half carry */
    M6809_CC_F = 0x40, /* FIRQ masked */
    M6809_CC_E = 0x80, /* the entire state is on the stack */
};

typedef enum M6809Activity {
    M6809_RUNNING,
    M6809_IN_SYNC, /* waiting for any interrupt line */
    M6809_IN_CWAI, /* waiting for an unmasked interrupt, with the registers stacked */
    M6809_LOCKED,  /* until reset */
} M6809Activity;

typedef enum M6809Interrupt {
    M6809_IRQ,
    M6809_FIRQ,
    M6809_NMI,
    M6809_RESET,
    M6809_NO_INTERRUPT,
} M6809Interrupt;

#endif
