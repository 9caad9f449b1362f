/*
 * Starting SDL's parts in silence. ALSA, Wayland and others print pages on standard error while SDL
 * tries them in turn, which would bury our one line about what is missing.
 */
#ifndef MO5KIT_EMU_HOST_WINDOW_SUBSYSTEM_H
#define MO5KIT_EMU_HOST_WINDOW_SUBSYSTEM_H

#include <SDL.h>
#include <stdbool.h>

/* These fail as SDL_InitSubSystem() and SDL_OpenAudioDevice() do. SDL_Quit() stops everything. */
bool subsystem_start(Uint32 subsystem);
SDL_AudioDeviceID subsystem_open_audio(const SDL_AudioSpec *wanted);

#endif
