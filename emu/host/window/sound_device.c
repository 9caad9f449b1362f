#include "emu/host/window/sound_device.h"

#include "emu/host/session.h"
#include "emu/host/window/subsystem.h"

/*
 * A frame's last sample waits for the reserve, the frame itself (20 ms) and the device's buffer:
 * 50 ms in all. The reserve is what a late frame can draw on.
 */
enum {
    DEVICE_SAMPLES = SESSION_SAMPLE_RATE / 100,
    RESERVE_SAMPLES = SESSION_SAMPLE_RATE / 50,
    FLOOD_SAMPLES = 3 * RESERVE_SAMPLES,
};

#define SMOOTHING 0.1
#define CORRECTION_A_SECOND 3.0 /* a millisecond too much slows the frames by 0.3 % */
#define CORRECTION_LIMIT 0.03

bool sound_device_open(SoundDevice *sound, Error *error)
{
    const SDL_AudioSpec wanted = {.freq = SESSION_SAMPLE_RATE,
                                  .format = AUDIO_S16SYS,
                                  .channels = 1,
                                  .samples = DEVICE_SAMPLES};
    if (subsystem_start(SDL_INIT_AUDIO))
        sound->device = subsystem_open_audio(&wanted);
    if (sound->device == 0)
        return FAIL(error, "there is no sound device");
    SDL_PauseAudioDevice(sound->device, 0);
    return true;
}

double sound_device_start_frame(SoundDevice *sound)
{
    if (sound->device == 0)
        return 1;
    const double wanted = (double)RESERVE_SAMPLES / SESSION_SAMPLE_RATE;
    const size_t queued = SDL_GetQueuedAudioSize(sound->device) / sizeof(int16_t);
    sound->is_flooded = queued > FLOOD_SAMPLES;
    if (queued == 0) {
        /* At the start, or after a pause: one gap now, rather than a string of them. */
        static const int16_t silence[RESERVE_SAMPLES];
        sound_device_play(sound, silence, RESERVE_SAMPLES);
        sound->reserve = wanted;
        return 1;
    }
    sound->reserve += SMOOTHING * ((double)queued / SESSION_SAMPLE_RATE - sound->reserve);
    const double correction = CORRECTION_A_SECOND * (sound->reserve - wanted);
    return 1 + SDL_max(-CORRECTION_LIMIT, SDL_min(correction, CORRECTION_LIMIT));
}

void sound_device_play(SoundDevice *sound, const int16_t *samples, size_t count)
{
    /* A device that has stalled must not make the sound late for ever after. */
    if (sound->device != 0 && !sound->is_flooded)
        SDL_QueueAudio(sound->device, samples, (Uint32)(count * sizeof *samples));
}
