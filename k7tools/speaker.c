#include "k7tools/speaker.h"

#include "common/buffer.h"

#include <SDL.h>
#include <dlfcn.h>

/* Delay does not matter here, and a gap would spoil the load. */
enum { DEVICE_BUFFER_FRAMES = 4096 };

#define SDL_FUNCTIONS(X) \
    X(SDL_ClearQueuedAudio) \
    X(SDL_CloseAudioDevice) \
    X(SDL_GetAudioDeviceName) \
    X(SDL_GetAudioDeviceStatus) \
    X(SDL_GetError) \
    X(SDL_GetNumAudioDevices) \
    X(SDL_GetQueuedAudioSize) \
    X(SDL_Init) \
    X(SDL_OpenAudioDevice) \
    X(SDL_PauseAudioDevice) \
    X(SDL_QueueAudio) \
    X(SDL_Quit) \
    X(SDL_SetHint)

struct Speaker {
#define DECLARE(name) __typeof__(name) *(name);
    SDL_FUNCTIONS(DECLARE)
#undef DECLARE
    SDL_AudioDeviceID device;
    size_t frame_size;
};

/* SDL brings some forty libraries, which take longer to load than most commands take to run. */
static bool load_sdl(Speaker *speaker, Error *error)
{
    static const char *const names[] = {"libSDL2-2.0.so.0", "libSDL2.so", "libSDL2.dylib"};
    void *library = NULL;
    for (size_t i = 0; library == NULL && i < COUNT_OF(names); i++)
        library = dlopen(names[i], RTLD_NOW);
    bool found = library != NULL;
#define FIND(name) found = found && (*(void **)&speaker->name = dlsym(library, #name)) != NULL;
    SDL_FUNCTIONS(FIND)
#undef FIND
    return found || FAIL(error, "play needs SDL2, which is not installed (Debian: libsdl2-2.0-0)");
}

static void refuse_device(const Speaker *speaker, const char *device, Error *error)
{
    Buffer text = {0};
    buffer_printf(&text, "cannot open the sound card: %s", speaker->SDL_GetError());
    for (int i = 0; device != NULL && i < speaker->SDL_GetNumAudioDevices(0); i++)
        buffer_printf(&text, "%s '%s'", i == 0 ? "; the devices are" : ",",
                      speaker->SDL_GetAudioDeviceName(i, 0));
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
    if (!load_sdl(&speaker, error))
        return NULL;
    speaker.SDL_SetHint(SDL_HINT_NO_SIGNAL_HANDLERS, "1");
    if (speaker.SDL_Init(SDL_INIT_AUDIO) == 0)
        speaker.device = speaker.SDL_OpenAudioDevice(device, 0, &wanted, NULL, 0);
    if (speaker.device == 0) {
        refuse_device(&speaker, device, error);
        speaker.SDL_Quit();
        return NULL;
    }
    speaker_pause(&speaker, false);
    return memory_copy(&speaker, sizeof speaker);
}

void speaker_close(Speaker *speaker)
{
    speaker->SDL_CloseAudioDevice(speaker->device);
    speaker->SDL_Quit();
    free(speaker);
}

bool speaker_queue(Speaker *speaker, const int16_t *frames, size_t count, Error *error)
{
    const Uint32 size = (Uint32)(count * speaker->frame_size);
    return speaker->SDL_QueueAudio(speaker->device, frames, size) == 0 ||
           FAIL(error, "cannot play: %s", speaker->SDL_GetError());
}

size_t speaker_backlog(const Speaker *speaker)
{
    return speaker->SDL_GetQueuedAudioSize(speaker->device) / speaker->frame_size;
}

void speaker_drop_backlog(Speaker *speaker)
{
    speaker->SDL_ClearQueuedAudio(speaker->device);
}

void speaker_pause(Speaker *speaker, bool paused)
{
    speaker->SDL_PauseAudioDevice(speaker->device, paused);
}

bool speaker_is_alive(const Speaker *speaker)
{
    return speaker->SDL_GetAudioDeviceStatus(speaker->device) != SDL_AUDIO_STOPPED;
}
