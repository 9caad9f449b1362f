/* Which addresses a program loads, and the CLEAR that moves BASIC's stack out of its way. */
#ifndef MO5KIT_COMMON_IMAGE_USAGE_H
#define MO5KIT_COMMON_IMAGE_USAGE_H

#include "common/image/image.h"
#include "common/mo5_addresses.h"

enum {
    /* The least addresses that CLEAR takes, with its usual string space and with none. */
    CLEAR_LEAST = 0x2780,
    CLEAR_LEAST_WITHOUT_STRINGS = 0x25FF,
    CLEAR_COMMAND_SIZE = sizeof "CLEAR0,&HFFFF",
};

/* All zero is nothing loaded. */
typedef struct Usage {
    bool loaded[ADDRESS_SPACE_SIZE];
} Usage;

void usage_mark(Usage *usage, uint32_t address, size_t size);
void usage_mark_image(Usage *usage, const Image *image);

/* Narrows `from` up to `end` to the first and last bytes loaded there. False if there are none. */
bool usage_find(const Usage *usage, unsigned from, unsigned end, unsigned *first, unsigned *last);

typedef struct Clear {
    char command[CLEAR_COMMAND_SIZE];
} Clear;

/* Empty if nothing is loaded from BASIC_STACK_MARGIN up, or if no CLEAR helps. */
Clear usage_choose_clear(const Usage *usage);

#endif
