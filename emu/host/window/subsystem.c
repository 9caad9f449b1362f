#include "emu/host/window/subsystem.h"

#include <fcntl.h>
#include <unistd.h>

/* Returns the descriptor to give to unmute(). */
static int mute(void)
{
    const int saved = dup(STDERR_FILENO);
    const int nowhere = open("/dev/null", O_WRONLY);
    if (saved >= 0 && nowhere >= 0)
        dup2(nowhere, STDERR_FILENO);
    if (nowhere >= 0)
        close(nowhere);
    return saved;
}

static void unmute(int saved)
{
    if (saved < 0)
        return;
    dup2(saved, STDERR_FILENO);
    close(saved);
}

bool subsystem_start(Uint32 subsystem)
{
    SDL_SetHint(SDL_HINT_NO_SIGNAL_HANDLERS, "1"); /* they belong to the top level */
    const int saved = mute();
    const bool started = SDL_InitSubSystem(subsystem) == 0;
    unmute(saved);
    return started;
}

SDL_AudioDeviceID subsystem_open_audio(const SDL_AudioSpec *wanted)
{
    const int saved = mute();
    const SDL_AudioDeviceID device = SDL_OpenAudioDevice(NULL, 0, wanted, NULL, 0);
    unmute(saved);
    return device;
}
