/*
 * Looking into the MO5, changing it from outside, and stopping it. Looking disturbs nothing.
 *
 * Stops and watches cost time only at the addresses that they name (for data, in those pages of
 * 1 KB). So to search a long run, watch the few addresses that matter; to trace it, watch all.
 * They and the observer are no part of the state: restoring one, or power-on, leaves them alone.
 */
#ifndef MO5KIT_EMU_CORE_MO5_DEBUG_H
#define MO5KIT_EMU_CORE_MO5_DEBUG_H

#include "emu/core/m6809_registers.h"
#include "emu/core/mo5.h"
#include "emu/core/pia6821.h"

/* ---- The CPU ---- */

M6809Registers mo5_registers(const Mo5 *machine);

/* A new PC also ends a wait in SYNC or CWAI, and a lock-up. */
void mo5_set_registers(Mo5 *machine, const M6809Registers *registers);

M6809Activity mo5_activity(const Mo5 *machine);

/* ---- Memory ---- */

/* What the CPU would read, I/O registers included, but no flag is cleared and no bank switched. */
uint8_t mo5_peek(const Mo5 *machine, uint16_t address);

/* Changes the RAM that is at this address now. False, with nothing done, if there is none. */
bool mo5_poke(Mo5 *machine, uint16_t address, uint8_t value);

/* Writes as the CPU would, to I/O registers too, in no time and unseen by the observer. */
void mo5_write(Mo5 *machine, uint16_t address, uint8_t value);

/* The values are those of PA0, which puts one of the planes at $0000. */
typedef enum Mo5Plane { MO5_PLANE_COLOUR, MO5_PLANE_PIXEL } Mo5Plane;

/* The MO5_PLANE_SIZE bytes of a plane. The pointer lasts as long as the machine. */
const uint8_t *mo5_plane(const Mo5 *machine, Mo5Plane plane);
void mo5_poke_plane(Mo5 *machine, Mo5Plane plane, uint16_t offset, uint8_t value);

typedef enum Mo5Region {
    MO5_REGION_UNMAPPED,
    MO5_REGION_VIDEO, /* the bank is a Mo5Plane */
    MO5_REGION_RAM,
    MO5_REGION_IO,
    MO5_REGION_CARTRIDGE,     /* banks 0 to 3 */
    MO5_REGION_RAM_EXTENSION, /* banks 0 to 3 */
    MO5_REGION_ROM,
} Mo5Region;

typedef struct Mo5Place {
    Mo5Region region;
    uint8_t bank;
    bool writable; /* RAM that is not write-protected, or a register */
} Mo5Place;

/* What answers at an address now. */
Mo5Place mo5_place(const Mo5 *machine, uint16_t address);

/* ---- Devices ---- */

typedef enum Mo5PiaName { MO5_PIA_SYSTEM, MO5_PIA_GAME, MO5_PIA_PRINTER, MO5_PIA_COUNT } Mo5PiaName;

typedef struct Mo5Hardware {
    Pia6821 pias[MO5_PIA_COUNT];
    uint64_t frame;  /* frames begun before this one */
    unsigned line;   /* 0 to 311; the window is 0 to 199 */
    unsigned column; /* the cycle in the line, 0 to 63; the window is 0 to 39 */
    Mo5Plane plane;
    uint8_t border;
    uint8_t dac;
    bool buzzer;
    bool irq, firq; /* asserted, whether or not the CPU masks them */
    bool pen_latch_mode;
    uint8_t cartridge_banks, cartridge_bank;
    uint8_t extension_register; /* the last write to $A7CB */
    uint64_t keys;              /* bit n is set while key n is down */
} Mo5Hardware;

Mo5Hardware mo5_hardware(const Mo5 *machine);

/*
 * The last cycle on which a program finished a sweep of the keyboard, or tested one key (any key,
 * for MO5_KEY_NONE). 0 if none has since the last reset.
 */
uint64_t mo5_keyboard_swept_at(const Mo5 *machine);
uint64_t mo5_key_tested_at(const Mo5 *machine, Mo5Key key);

/* ---- Stops and watches ---- */

/*
 * Makes mo5_run return MO5_STOP_ADDRESS before each instruction at this address, or no longer.
 * The next mo5_run goes on with that instruction. This is independent of the watches.
 */
void mo5_stop_at(Mo5 *machine, uint16_t address, bool stop);

/* The same for each address from `first` to `last` inclusive. */
void mo5_stop_between(Mo5 *machine, uint16_t first, uint16_t last, bool stop);

enum { MO5_WATCH_EXECUTE = 1, MO5_WATCH_READ = 2, MO5_WATCH_WRITE = 4, MO5_WATCH_ALL = 7 };

/* Sets what the observer is told of, for `first` to `last` inclusive: MO5_WATCH_ bits, or 0. */
void mo5_watch(Mo5 *machine, uint16_t first, uint16_t last, unsigned watches);

/*
 * A data access: an operand, a pointer, a stack byte or a vector; no fetch and no dummy read.
 * CLR reads its operand before it writes.
 */
typedef struct Mo5Access {
    uint64_t cycle;
    uint16_t pc; /* where the instruction starts; in an interrupt's entry, the return address */
    uint16_t address;
    uint8_t value;
    uint8_t old_value; /* what mo5_peek gave just before a write */
    bool write;
} Mo5Access;

/* Any callback may be NULL. One that returns true makes mo5_run return MO5_STOP_REQUESTED. */
typedef struct Mo5Observer {
    void *context;

    /*
     * Before an instruction at a watched address. It stops before that instruction, and the next
     * mo5_run runs it without asking again (unless PC was changed or a state restored meanwhile).
     */
    bool (*instruction)(void *context, const M6809Registers *registers, uint64_t cycle);

    /* After an access to a watched address, while registers are in flux. The instruction ends. */
    bool (*access)(void *context, const Mo5Access *access);

    /* After the entry to IRQ or FIRQ, or a reset, with PC at the handler. `from` is the old PC. */
    bool (*interrupt)(void *context, M6809Interrupt interrupt, uint16_t from);

    /* After an instruction with an undocumented opcode, postbyte or register pair, anywhere. */
    bool (*undocumented)(void *context, const Mo5Opcode *opcode);
} Mo5Observer;

/* Replaces the observer, which is copied. With NULL there is none, and watches cost nothing. */
void mo5_observe(Mo5 *machine, const Mo5Observer *observer);

#endif
