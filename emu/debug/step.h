/* One thing that the CPU did, as the engine hands it to the call stack and to the tools. */
#ifndef MO5KIT_EMU_DEBUG_STEP_H
#define MO5KIT_EMU_DEBUG_STEP_H

#include "emu/core/mo5_debug.h"
#include "emu/debug/decoder.h"

typedef enum StepKind {
    STEP_INSTRUCTION, /* with any wait that follows it */
    STEP_WAIT,        /* more of that wait, in a later run */
    STEP_IRQ,
    STEP_FIRQ,
    STEP_RESET,
} StepKind;

typedef struct Step {
    StepKind kind;
    Flow flow;
    uint8_t call_code; /* with FLOW_MONITOR_CALL */
    uint64_t start, end;
    M6809Registers before, after;
} Step;

#endif
