/* From an audio file to a signal, with libsndfile. Messages name no file. */
#ifndef MO5KIT_K7TOOLS_TAPE_AUDIO_IN_H
#define MO5KIT_K7TOOLS_TAPE_AUDIO_IN_H

#include "common/error.h"
#include "k7tools/tape/demodulator/demodulate.h"
#include "k7tools/tape/tape.h"

#include <stdio.h>

/* Told now and then the seconds done and the seconds in all, which is 0 if unknown. */
typedef struct Progress {
    void (*report)(void *context, double done, double total); /* or NULL */
    void *context;
} Progress;

/* Whether a file that starts with these bytes is audio. */
bool audio_recognise(const uint8_t *bytes, size_t size);

/* Reads from the start of a stream that can seek, into the `signal` of an empty tape. */
bool audio_read(FILE *stream, Progress progress, Tape *tape, Sound *sound, Error *error);

#endif
