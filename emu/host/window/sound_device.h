/*
 * The sound device, with a queue that stays short but never runs dry.
 *
 * Its clock and the host's differ a little, so it asks for the frames to come up to half a per cent
 * sooner or later, and no sample is changed. Only for a device that is further out than that is the
 * sound stretched. All zero is no device, which takes everything and asks for nothing.
 */
#ifndef MO5KIT_EMU_HOST_WINDOW_SOUND_DEVICE_H
#define MO5KIT_EMU_HOST_WINDOW_SOUND_DEVICE_H

#include "common/error.h"

#include <SDL.h>

typedef struct SoundDevice {
    SDL_AudioDeviceID device;
    double reserve; /* the seconds of sound that are usually left when a frame starts */
    bool is_flooded;
    bool has_run_dry; /* before this frame, so that making up for lost time would only add delay */
    double step;      /* the machine's samples for each of the device's */
    double position;  /* of the device's next sample, in the machine's from `last` on */
    int16_t last;
} SoundDevice;

bool sound_device_open(SoundDevice *sound, Error *error);

/* Call before each frame's samples. Returns what to multiply that frame's duration by. */
double sound_device_start_frame(SoundDevice *sound);

void sound_device_play(SoundDevice *sound, const int16_t *samples, size_t count);

#endif
