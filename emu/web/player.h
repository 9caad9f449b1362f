/*
 * The MO5 as the web page drives it: these functions are the WebAssembly module's exports, and
 * machine.js is their only caller. Times are cycles.
 *
 * A Player lasts as long as its page. Bytes given to it are copied; the caller keeps its own.
 */
#ifndef MO5KIT_EMU_WEB_PLAYER_H
#define MO5KIT_EMU_WEB_PLAYER_H

#include "emu/core/mo5.h"

#ifdef __wasm__
#define EXPORTED __attribute__((visibility("default")))
#else
#define EXPORTED
#endif

typedef struct Player Player;

/* `rom` has MO5_ROM_SIZE bytes. */
EXPORTED Player *player_create(const uint8_t *rom);

/* ---- Each of these switches the machine on afresh; one that returns false changes nothing ---- */

EXPORTED void player_start_empty(Player *player);
EXPORTED void player_start_cartridge(Player *player, const uint8_t *bytes, size_t size);
EXPORTED bool player_start_state(Player *player, const uint8_t *bytes, size_t size);

/* ---- The same, but before running, give player_type() the command that starts these ---- */

EXPORTED bool player_start_k7(Player *player, const uint8_t *bytes, size_t size);

/* `intervals` are the times from each edge to the next, and `size` is in bytes. */
EXPORTED void player_start_signal(Player *player, const uint32_t *intervals, size_t size);

/* The bytes are a well-formed BIN file, and the command ends in EXEC. */
EXPORTED void player_start_program(Player *player, const uint8_t *bytes, size_t size);

/* ---- Running ---- */

/* Runs for so long, and gathers the picture and the sound. */
EXPORTED void player_run(Player *player, uint32_t cycles);

/* If the machine is starting or reading its tape, runs a little with no sound and returns true. */
EXPORTED bool player_hurry(Player *player);

EXPORTED double player_cycle(const Player *player);
EXPORTED bool player_is_locked(const Player *player);

/* How much of the tape has gone by, from 0 to 1. */
EXPORTED double player_tape_progress(const Player *player);

/* ---- Outputs ---- */

/* The last whole picture, as red, green, blue and opacity bytes; NULL if it was taken already. */
EXPORTED const uint32_t *player_take_picture(Player *player);

/* A rate of 0 makes no sound. The samples are those of the last player_run(). */
EXPORTED void player_set_sample_rate(Player *player, uint32_t rate);
EXPORTED const float *player_samples(const Player *player);
EXPORTED size_t player_sample_count(const Player *player);

/* ---- Inputs ---- */

/*
 * Presses or releases a key, and sets SHIFT with it. Changes keep their order, and are put off
 * where the MO5 would otherwise miss one.
 */
EXPORTED void player_key(Player *player, Mo5Key key, bool down, bool shift);

/* Adds UTF-8 text to what is being typed. */
EXPORTED void player_type(Player *player, const char *text, size_t length);

EXPORTED void player_joystick(Player *player, unsigned stick, unsigned held);

/* The place is a pixel of the picture, border included. */
EXPORTED void player_pen(Player *player, int x, int y, bool down);

/* ---- The core's facts, so that the page need not repeat them ---- */

EXPORTED unsigned player_picture_width(void);
EXPORTED unsigned player_picture_height(void);

/* NULL past the last key. */
EXPORTED const char *player_key_name(unsigned key);
EXPORTED char player_key_shifted(unsigned key);

/* The key for a character, plus PLAYER_SHIFTED; or -1 if it takes no key, or more than one. */
enum { PLAYER_SHIFTED = 0x100 };
EXPORTED int player_key_for(uint32_t code_point);

#endif
