/* The ROM that the machine runs: the user's, the free firmware, or one part of each. */
#ifndef MO5KIT_EMU_HOST_SYSTEM_ROM_H
#define MO5KIT_EMU_HOST_SYSTEM_ROM_H

#include "common/rom/rom.h"
#include "emu/core/mo5.h"
#include "emu/host/notice.h"

/* Always gives both parts. With a NULL `path` they are the free ones, and it cannot fail. */
bool system_rom_load(Rom *rom, const char *path, const Notifier *notifier, Error *error);

/* Whether the machine runs this ROM, as far as it shows: a cartridge hides BASIC. */
bool system_rom_is_fitted(const Rom *rom, const Mo5 *machine);

/* What the machine has now, which a saved state may have brought with it. */
typedef struct FreeParts {
    bool monitor;
    bool loader; /* false while a cartridge hides it */
} FreeParts;

FreeParts system_rom_free_parts(const Mo5 *machine);

#endif
