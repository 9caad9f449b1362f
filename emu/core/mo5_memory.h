/*
 * The MO5's memories, and the address decoding that puts them on the CPU's bus.
 *
 * A page is left off the bus, so that the board's callbacks see its accesses, if it holds a device
 * or nothing, if the beam is about to pass over it, or if a debugger watches it.
 */
#ifndef MO5KIT_EMU_CORE_MO5_MEMORY_H
#define MO5KIT_EMU_CORE_MO5_MEMORY_H

#include "emu/core/m6809.h"
#include "emu/core/mo5_debug.h"

enum {
    MO5_RAM_START = 0x2000,
    MO5_RAM_END = 0xA000,
    MO5_MONITOR_START = 0xF000,
    MO5_EXTENSION_SIZE = 4 * MO5_BANK_SIZE,
    MO5_UNMAPPED_BYTE = 0xFF,

    /*
     * Where each memory lies in `bytes`. None lies below its address on the bus, since a page is
     * indexed by the whole address. The ROM comes after 4 KB that stand for the hole at $B000.
     */
    MO5_AT_PIXELS = 0,
    MO5_AT_COLOURS = MO5_RAM_END,
    MO5_AT_HOLE = MO5_AT_COLOURS + MO5_PLANE_SIZE,
    MO5_AT_ROM = MO5_AT_HOLE + MO5_ROM_START - MO5_CARTRIDGE_START,
    MO5_AT_CARTRIDGE = MO5_AT_ROM + MO5_ROM_SIZE,
    MO5_AT_EXTENSION = MO5_AT_CARTRIDGE + MO5_CARTRIDGE_MAX_SIZE,
    MO5_MEMORY_SIZE = MO5_AT_EXTENSION + MO5_EXTENSION_SIZE,
    MO5_ALL_RAM_SIZE = MO5_AT_HOLE,
};

/* What is in the slot at $B000. */
typedef struct Mo5Slot {
    uint8_t cartridge_banks; /* 0 with no cartridge */
    uint8_t cartridge_bank;
    bool has_extension;
    bool extension_used; /* it has been open to writes since power-on */
    uint8_t extension_register;
} Mo5Slot;

typedef struct Mo5Memory {
    M6809Bus bus;
    M6809 *cpu;
    Mo5Slot slot;
    Mo5Plane plane;
    unsigned first_guarded, end_guarded; /* pages of video memory */
    bool watching;
    uint8_t watched_pages[M6809_PAGES]; /* MO5_WATCH_READ and MO5_WATCH_WRITE, while `watching` */
    uint8_t bytes[MO5_MEMORY_SIZE];
} Mo5Memory;

/* Copies the ROM and the cartridge in. */
void mo5_memory_fit(Mo5Memory *memory, const Mo5Config *config);

void mo5_memory_power_on(Mo5Memory *memory);
void mo5_memory_refill_extension(Mo5Memory *memory);

/* Sets all the pages of the bus from the fields above. The functions below keep them up. */
void mo5_memory_map(Mo5Memory *memory);

void mo5_memory_select_plane(Mo5Memory *memory, Mo5Plane plane);
void mo5_memory_set_extension(Mo5Memory *memory, uint8_t value);

/* Takes writes to these offsets of video memory off the bus, in place of those guarded before. */
void mo5_memory_guard(Mo5Memory *memory, unsigned first, unsigned end);

/* Any access to the last four bytes before $C000 picks a bank of the cartridge. */
void mo5_memory_touch(Mo5Memory *memory, uint16_t address);

/* The registers count as unmapped here. */
Mo5Place mo5_memory_place(const Mo5Memory *memory, uint16_t address);
uint8_t mo5_memory_peek(const Mo5Memory *memory, uint16_t address);

/* Changes RAM, write-protected or not. False if there is none at this address. */
bool mo5_memory_poke(Mo5Memory *memory, uint16_t address, uint8_t value);

/* Sets the bus's zones from `start` to before `end` as they are with no address watched. */
void mo5_memory_set_zones(Mo5Memory *memory, unsigned start, unsigned end);

static inline unsigned mo5_memory_plane_offset(Mo5Plane plane)
{
    return plane == MO5_PLANE_PIXEL ? MO5_AT_PIXELS : MO5_AT_COLOURS;
}

#endif
