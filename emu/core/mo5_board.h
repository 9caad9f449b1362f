/*
 * Inside the MO5: the chips, and the wires between them. Only the core includes this.
 *
 * The CPU runs ahead, until the next event. Everything else catches up at that event, or sooner
 * when the CPU touches a register, so a device always answers as of the cycle of the access.
 */
#ifndef MO5KIT_EMU_CORE_MO5_BOARD_H
#define MO5KIT_EMU_CORE_MO5_BOARD_H

#include "emu/core/mo5_controls.h"
#include "emu/core/mo5_gate_array.h"
#include "emu/core/mo5_memory.h"
#include "emu/core/mo5_video.h"
#include "emu/core/speaker.h"

#define MO5_NEVER UINT64_MAX

/* Events of the same cycle happen in this order. */
typedef enum Mo5Event {
    MO5_EVENT_BEAM,        /* it reaches the next band of the screen */
    MO5_EVENT_SYNC,        /* either edge of the 50 Hz pulse */
    MO5_EVENT_PEN,         /* it sees the beam */
    MO5_EVENT_STROBE,      /* a PIA's one-cycle strobe ends */
    MO5_EVENT_ACKNOWLEDGE, /* from the printer */
    MO5_EVENT_INPUT,
    MO5_EVENT_COUNT,
} Mo5Event;

enum { MO5_PRINTER_DELAY = 20 }; /* cycles from the end of its strobe to its answer */

/* The small part of the state, which is cheap to copy. */
typedef struct Mo5Chips {
    M6809 cpu;
    Pia6821 pias[MO5_PIA_COUNT];
    bool fitted[MO5_PIA_COUNT];
    GateArray gate_array;
    Deck deck;
    bool has_deck;
    bool reset_pending;
    uint64_t due[MO5_EVENT_COUNT];
    Mo5Controls controls;
    Mo5KeyScan scan;
    size_t input_count;
    Mo5Input inputs[MO5_INPUT_QUEUE_SIZE]; /* the earliest first */
} Mo5Chips;

enum { MO5_WATCH_STOP = 8 }; /* beside the public MO5_WATCH_ bits */

typedef struct Mo5Watching {
    Mo5Observer observer;
    Mo5Stop stop; /* why the run is to end after this step; MO5_STOP_TIME if it is not */
    Mo5Opcode stop_opcode;
    unsigned answered; /* the watches on the next instruction that have had their turn */
    uint8_t watches[M6809_ADDRESSES];
} Mo5Watching;

struct Mo5 {
    Mo5Chips chips;
    uint64_t next_event;
    bool tape_out, printer_strobe; /* those lines as they were last seen */
    Mo5Outputs outputs;
    Mo5Memory memory;
    Mo5Watching watching;
    Mo5Video video;
    Speaker speaker;
    Mo5Canvas canvas;
};

/* ---- mo5_wiring.c: the registers at $A7C0, and what the PIAs' lines drive ---- */

bool mo5_wiring_has_register(const Mo5 *machine, uint16_t address);

/* For $A000-$AFFF, in the CPU's present cycle. Events must have been brought up to it. */
uint8_t mo5_wiring_peek(const Mo5 *machine, uint16_t address);
uint8_t mo5_wiring_read(Mo5 *machine, uint16_t address);
void mo5_wiring_write(Mo5 *machine, uint16_t address, uint8_t value);

/* Passes on whatever has changed in the outputs of any PIA. */
void mo5_wiring_update(Mo5 *machine, uint64_t cycle);

/* Takes the PIAs' outputs as they are, after a restore, with no edge and no sound. */
void mo5_wiring_adopt(Mo5 *machine);

uint8_t mo5_wiring_dac(const Mo5 *machine);
bool mo5_wiring_buzzer(const Mo5 *machine);

/* Sets the time of an event; the CPU stops for it. */
static inline void mo5_schedule(Mo5 *machine, Mo5Event event, uint64_t cycle)
{
    Mo5Chips *chips = &machine->chips;
    chips->due[event] = cycle;
    machine->next_event = MO5_NEVER;
    for (int other = 0; other < MO5_EVENT_COUNT; other++) {
        if (chips->due[other] < machine->next_event)
            machine->next_event = chips->due[other];
    }
    if (cycle < chips->cpu.deadline)
        chips->cpu.deadline = cycle;
}

/* ---- mo5_events.c: what happens by the clock ---- */

/* Works out the events that follow from the time alone, for the cycles after the present one. */
void mo5_events_restart(Mo5 *machine);

/* Lets every event happen up to `cycle` inclusive. */
void mo5_events_run(Mo5 *machine, uint64_t cycle);

/* Brings the picture, the sound and the deck up to the start of `cycle`. */
void mo5_events_flush(Mo5 *machine, uint64_t cycle);

void mo5_events_apply_input(Mo5 *machine, const Mo5Input *input, uint64_t cycle);

static inline Mo5Planes mo5_planes(const Mo5 *machine)
{
    const uint8_t *bytes = machine->memory.bytes;
    return (Mo5Planes){bytes + MO5_AT_PIXELS, bytes + MO5_AT_COLOURS};
}

/* ---- mo5_bus.c: the accesses that are not to plain memory ---- */

/* The callbacks of the CPU's bus. */
uint8_t mo5_bus_read(void *context, uint16_t address, bool data);
void mo5_bus_write(void *context, uint16_t address, uint8_t value);

/* Makes the run end after the present step, unless it has a reason to already. */
static inline void mo5_stop_soon(Mo5 *machine, Mo5Stop reason)
{
    if (machine->watching.stop == MO5_STOP_TIME)
        machine->watching.stop = reason;
    machine->chips.cpu.deadline = 0;
}

#endif
