/*
 * Saving the MO5 and bringing it back, so that it goes on with the same pixels, samples and memory.
 *
 * A saved state is for files. It has a version and a checksum, is the same on every host, and holds
 * the ROM and the cartridge too. A snapshot is for going back within one process: it leaves those
 * out, takes some microseconds, and is about 85 KB. Each thing in it has a fixed offset, so that
 * snapshots can be compared, but 64 KB are added at the end once the RAM extension is used.
 *
 * Both are made between runs, not in a callback. Neither holds the tape or the deck's mode, only
 * the position: insert the tape first. To go on with the very same samples, connect the sound
 * first, at the same rate.
 */
#ifndef MO5KIT_EMU_CORE_MO5_STATE_H
#define MO5KIT_EMU_CORE_MO5_STATE_H

#include "emu/core/mo5.h"

enum {
    MO5_STATE_VERSION = 1,
    MO5_STATE_MAX_SIZE = 256 * 1024, /* enough for any state or snapshot */
};

typedef enum Mo5StateResult {
    MO5_STATE_OK,
    MO5_STATE_NOT_A_STATE,
    MO5_STATE_TOO_NEW,
    MO5_STATE_CUT_SHORT,
    MO5_STATE_DAMAGED,
} Mo5StateResult;

/* Both return the size needed, and write only if `capacity` is enough; `bytes` may be NULL. */
size_t mo5_save_state(const Mo5 *machine, uint8_t *bytes, size_t capacity);
size_t mo5_snapshot(const Mo5 *machine, uint8_t *bytes, size_t capacity);

/* Takes any bytes. Unless the result is MO5_STATE_OK, the machine is as it was. */
Mo5StateResult mo5_load_state(Mo5 *machine, const uint8_t *bytes, size_t size);

/* Takes a snapshot of this machine, or of one with the same ROM and cartridge. */
Mo5StateResult mo5_restore(Mo5 *machine, const uint8_t *bytes, size_t size);

/* Whether a file starts as a saved state does, of any version. */
bool mo5_is_state(const uint8_t *bytes, size_t size);

/* Words to follow a file's name, such as "the saved state is cut short". */
const char *mo5_state_message(Mo5StateResult result);

#endif
