/* Memory as the CPU sees it, or one video plane whichever is selected. Reading disturbs nothing. */
#ifndef MO5KIT_EMU_DEBUG_MEMORY_VIEW_H
#define MO5KIT_EMU_DEBUG_MEMORY_VIEW_H

#include "common/error.h"
#include "emu/core/mo5_debug.h"
#include "emu/debug/decoder.h"

typedef enum Space { SPACE_CPU, SPACE_PIXEL, SPACE_COLOUR } Space;

typedef struct MemoryRange {
    Space space;
    uint16_t address;
    uint32_t size;
} MemoryRange;

uint32_t space_size(Space space);

/* "pixel:", "colour:" or "". */
const char *space_prefix(Space space);

/* Takes such a prefix off the front of a text. */
Space space_parse(const char **text);

/* Whether the CPU reaches that space at $0000 now. */
bool space_is_selected(const Mo5 *machine, Space space);

/* Addresses wrap round at the end of the space. */
uint8_t view_byte(const Mo5 *machine, Space space, uint32_t address);
uint16_t view_word(const Mo5 *machine, Space space, uint32_t address);

Decoded view_instruction(const Mo5 *machine, const Decoder *decoder, uint16_t address);

/* Fails if the range passes the end of its space, or holds anything but RAM and registers. */
bool view_can_write(const Mo5 *machine, MemoryRange range, Error *error);

/* A register is written as the CPU would. */
void view_write(Mo5 *machine, MemoryRange range, const uint8_t *bytes);

#endif
