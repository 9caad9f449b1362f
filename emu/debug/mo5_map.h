/* What the debugger knows of the MO5's memory map and of its monitor. Nothing here fails. */
#ifndef MO5KIT_EMU_DEBUG_MO5_MAP_H
#define MO5KIT_EMU_DEBUG_MO5_MAP_H

#include "common/buffer.h"
#include "emu/debug/mo5_names.h"

enum {
    MAP_SCREEN_END = 8000, /* of the bytes that are shown */
    MAP_MONITOR_PAGE = 0x2000,
    MAP_MONITOR_VARIABLES_END = 0x2081, /* the stack at reset is above them */
    MAP_WARM_MARK = 0x20FE,
    MAP_MONITOR_PAGE_END = 0x2100,
    MAP_USER_RAM = 0x25A4,
    MAP_RAM_END = 0xA000,
    MAP_IO = 0xA7C0,
    MAP_IO_END = 0xA800,
    MAP_BANK_SWITCH = 0xBFFC, /* four addresses that choose a cartridge's bank */
    MAP_MONITOR = 0xF000,

    MONITOR_TAIL_CALL = 0x80, /* in a call's code: it ends as RTS would */
};

/* The entry of mo5.inc with that name, or NULL. */
const Mo5Name *mo5_name_find(const char *name, size_t length);

/* Appends the name of a monitor variable or an I/O register, if that is what the address is. */
bool mo5_append_address_name(Buffer *text, uint16_t address);

/* Appends "CALL PUTC", "GOTO PUTC" or "CALL $3C" for the byte that follows SWI. */
void mo5_append_call(Buffer *text, uint8_t code);

/* Whether the MO6 has a register to write at this address, and the MO5 has not. */
bool mo5_is_mo6_register(uint16_t address);

/* Whether two addresses are both in RAM, both in BASIC or a cartridge, or both in the monitor. */
static inline bool mo5_same_memory(uint16_t one, uint16_t other)
{
    return (one < MAP_RAM_END) == (other < MAP_RAM_END) &&
           (one < MAP_MONITOR) == (other < MAP_MONITOR);
}

#endif
