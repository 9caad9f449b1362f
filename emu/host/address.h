/* Addresses on the command line: a number, a symbol, or a symbol plus a number. */
#ifndef MO5KIT_EMU_HOST_ADDRESS_H
#define MO5KIT_EMU_HOST_ADDRESS_H

#include "common/image/image.h"
#include "emu/host/system_rom.h"

/* Where symbols are looked for, in this order. */
typedef struct AddressScope {
    const Image *program; /* or NULL */
    FreeParts firmware;
} AddressScope;

bool address_resolve(AddressScope scope, const char *text, uint32_t most, uint32_t *value,
                     Error *error);

/* The same for an instruction. A small constant, such as PUTC, is refused. */
bool address_resolve_code(AddressScope scope, const char *text, uint32_t *address, Error *error);

#endif
