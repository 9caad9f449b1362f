/* The CPU's registers and flags by name. Nothing here fails. */
#ifndef MO5KIT_EMU_DEBUG_REGISTERS_H
#define MO5KIT_EMU_DEBUG_REGISTERS_H

#include "common/buffer.h"
#include "common/isa/opcodes.h"
#include "emu/core/m6809_registers.h"

enum { SHOWN_REGISTERS = 10, FLAG_COUNT = 8 };

/* In the order in which they are listed. */
extern const Register shown_registers[SHOWN_REGISTERS];

/* "EFHINZVC": the bits of CC, highest first. */
extern const char flag_letters[FLAG_COUNT + 1];

/* In any case; SP is another name for S. */
bool register_find(const char *name, size_t length, Register *found);

static inline unsigned register_size(Register name)
{
    return name < REGISTER_A ? 2 : 1;
}

uint16_t register_get(const M6809Registers *registers, Register name);
void register_set(M6809Registers *registers, Register name, uint16_t value);

/* Appends "E--I-Z--". */
void flags_append(Buffer *text, uint8_t cc);

#endif
