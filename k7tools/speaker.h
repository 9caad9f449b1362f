/* The sound card, through SDL. */
#ifndef MO5KIT_K7TOOLS_SPEAKER_H
#define MO5KIT_K7TOOLS_SPEAKER_H

#include "k7tools/tape/audio_out.h"

typedef struct Speaker Speaker;

/* `device` is NULL for the default one. Starts unpaused. NULL on failure. */
Speaker *speaker_open(const AudioSettings *settings, const char *device, Error *error);
void speaker_close(Speaker *speaker);

bool speaker_queue(Speaker *speaker, const int16_t *frames, size_t count, Error *error);

/* Frames that wait to be played. */
size_t speaker_backlog(const Speaker *speaker);
void speaker_drop_backlog(Speaker *speaker);

void speaker_pause(Speaker *speaker, bool paused);

/* False once the device has been unplugged. */
bool speaker_is_alive(const Speaker *speaker);

#endif
