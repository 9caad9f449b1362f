#include "emu/host/window/sound_device.h"

#include "emu/host/session.h"
#include "emu/host/window/subsystem.h"

/*
 * A frame's last sample waits for the reserve (16 ms), the frame itself (20 ms) and the device's
 * buffer (10 ms). The reserve is what a late frame can draw on.
 */
enum {
    DEVICE_SAMPLES = SESSION_SAMPLE_RATE / 100,
    RESERVE_SAMPLES = SESSION_SAMPLE_RATE * 16 / 1000,
    FLOOD_SAMPLES = 5 * RESERVE_SAMPLES,
    CHUNK_SAMPLES = 1024,
};

#define SMOOTHING 0.2

/* The device takes a buffer at a time, so the reserve swings by this much even when all is well. */
#define USUAL_SWING 0.007

/* The share by which to correct, for each second that the reserve is out by; and the most. */
#define PACE_GAIN 0.7
#define STRETCH_GAIN 10.0
#define STRETCH_LIMIT 0.15

static double within(double value, double limit)
{
    return value < -limit ? -limit : value > limit ? limit : value;
}

static void enqueue(const SoundDevice *sound, const int16_t *samples, size_t count)
{
    SDL_QueueAudio(sound->device, samples, (Uint32)(count * sizeof *samples));
}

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
    sound->step = 1;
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
    sound->reserve += SMOOTHING * ((double)queued / SESSION_SAMPLE_RATE - sound->reserve);
    sound->has_run_dry = queued == 0;
    if (sound->has_run_dry) {
        /* At the start, or after a pause: one gap now, rather than a string of them. */
        static const int16_t silence[RESERVE_SAMPLES];
        enqueue(sound, silence, RESERVE_SAMPLES);
        sound->reserve = wanted;
    }
    const double excess = sound->reserve - wanted;
    const double usual = within(excess, USUAL_SWING);
    sound->step = 1 + within(STRETCH_GAIN * (excess - usual), STRETCH_LIMIT);
    if (excess == usual)
        sound->position = 1; /* back in step with the machine's own samples */
    return 1 + PACE_GAIN * usual;
}

void sound_device_play(SoundDevice *sound, const int16_t *samples, size_t count)
{
    /* A device that has stalled must not make the sound late for ever after. */
    if (sound->device == 0 || sound->is_flooded)
        return;
    int16_t chunk[CHUNK_SAMPLES];
    size_t made = 0;
    for (size_t i = 0; i < count; i++) {
        while (sound->position <= 1) {
            chunk[made++] = (int16_t)(sound->last + (samples[i] - sound->last) * sound->position);
            sound->position += sound->step;
            if (made == CHUNK_SAMPLES) {
                enqueue(sound, chunk, made);
                made = 0;
            }
        }
        sound->position -= 1;
        sound->last = samples[i];
    }
    enqueue(sound, chunk, made);
}
