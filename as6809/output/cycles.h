/* How long an item takes to run, read back from its bytes. */
#ifndef MO5KIT_AS6809_OUTPUT_CYCLES_H
#define MO5KIT_AS6809_OUTPUT_CYCLES_H

#include "as6809/output/walk.h"
#include "common/isa/opcodes.h"

typedef struct Cycles {
    unsigned base;
    unsigned operand;  /* more for the indexed mode, or for the registers stacked */
    unsigned possible; /* more again for a long branch that is taken, or a full RTI */
} Cycles;

/* Those of the walk's item; all zero for data. */
Cycles item_cycles(const OpcodeMap *map, const Walk *walk);

#endif
