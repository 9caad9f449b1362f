/*
 * Writes 16-bit mono WAV as it is made, so that a run of any length takes no memory and a pipe can
 * be listened to. Write errors stay in the stream, for whoever commits it.
 */
#ifndef MO5KIT_EMU_HOST_SOUND_FILE_H
#define MO5KIT_EMU_HOST_SOUND_FILE_H

#include "common/output.h"

#include <stdint.h>

typedef struct SoundFile {
    const Output *output;
    uint32_t rate;
    uint64_t samples;
} SoundFile;

SoundFile sound_file_start(const Output *output, uint32_t rate);
void sound_file_write(SoundFile *file, const int16_t *samples, size_t count);

/* Puts the length in the header; in a pipe it stays at "unknown". Fails if it does not fit. */
bool sound_file_finish(SoundFile *file, Error *error);

#endif
