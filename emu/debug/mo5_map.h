/* What the debugger knows of the MO5's memory map and of its monitor. Nothing here fails. */
#ifndef MO5KIT_EMU_DEBUG_MO5_MAP_H
#define MO5KIT_EMU_DEBUG_MO5_MAP_H

#include "common/buffer.h"
#include "common/mo5_addresses.h"
#include "emu/debug/mo5_names.h"

enum { MONITOR_TAIL_CALL = 0x80 }; /* in a call's code: it ends as RTS would */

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
    return (one < RAM_END) == (other < RAM_END) && (one < MONITOR_START) == (other < MONITOR_START);
}

#endif
