#include "k7tools/speaker.h"

#include "common/buffer.h"

#include <SDL.h>

enum {
    DEVICE_BUFFER_FRAMES = 4096
}; /* delay does not matter here, and a gap would spoil the load */

struct Speaker {
    SDL_AudioDeviceID device;
    size_t frame_size;
};

static void refuse_device(const char *device, Error *error)
{
    Buffer text = {0};
    buffer_printf(&text, "cannot open the sound card: %s", SDL_GetError());
    for (int i = 0; device != NULL && i < SDL_GetNumAudioDevices(0); i++)
        buffer_printf(&text, "%s '%s'", i == 0 ? "; the devices are" : ",",
                      SDL_GetAudioDeviceName(i, 0));
    error_format(error, "%s; 'k7tool convert' makes a .wav for another player",
                 buffer_string(&text));
    buffer_free(&text);
}

Speaker *speaker_open(const AudioSettings *settings, const char *device, Error *error)
{
    const SDL_AudioSpec wanted = {.freq = (int)settings->rate,
                                  .format = AUDIO_S16SYS,
                                  .channels = (Uint8)audio_channel_count(settings),
                                  .samples = DEVICE_BUFFER_FRAMES};
    Speaker speaker = {.frame_size = wanted.channels * sizeof(int16_t)};
    SDL_SetHint(SDL_HINT_NO_SIGNAL_HANDLERS, "1");
    if (SDL_Init(SDL_INIT_AUDIO) == 0)
        speaker.device = SDL_OpenAudioDevice(device, 0, &wanted, NULL, 0);
    if (speaker.device == 0) {
        refuse_device(device, error);
        SDL_Quit();
        return NULL;
    }
    speaker_pause(&speaker, false);
    return memory_copy(&speaker, sizeof speaker);
}

void speaker_close(Speaker *speaker)
{
    SDL_CloseAudioDevice(speaker->device);
    SDL_Quit();
    free(speaker);
}

bool speaker_queue(Speaker *speaker, const int16_t *frames, size_t count, Error *error)
{
    return SDL_QueueAudio(speaker->device, frames, (Uint32)(count * speaker->frame_size)) == 0 ||
           FAIL(error, "cannot play: %s", SDL_GetError());
}

size_t speaker_backlog(const Speaker *speaker)
{
    return SDL_GetQueuedAudioSize(speaker->device) / speaker->frame_size;
}

void speaker_drop_backlog(Speaker *speaker)
{
    SDL_ClearQueuedAudio(speaker->device);
}

void speaker_pause(Speaker *speaker, bool paused)
{
    SDL_PauseAudioDevice(speaker->device, paused);
}

bool speaker_is_alive(const Speaker *speaker)
{
    return SDL_GetAudioDeviceStatus(speaker->device) != SDL_AUDIO_STOPPED;
}
