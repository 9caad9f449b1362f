/*
 * The Thomson MO5: a 6809E, its PIAs, the gate array and what plugs into them.
 *
 * The machine does no I/O, reads no clock and shares nothing with other machines: the same
 * configuration and the same inputs on the same cycles give the same results, however the run is
 * cut into calls of mo5_run and whichever outputs are connected.
 *
 *     Mo5 *machine = mo5_create(&(Mo5Config){.rom = rom});
 *     mo5_connect(machine, &(Mo5Outputs){.context = window, .frame = show_frame});
 *     while (mo5_run(machine, mo5_cycle(machine) + MO5_FRAME_CYCLES) == MO5_STOP_TIME)
 *         ...
 *     mo5_destroy(machine);
 *
 * Beside this header: mo5_keys.h (the keys, and which ones make a character), mo5_typist.h (typing
 * a text), mo5_debug.h (registers, memory, stops and watches), mo5_state.h (saving and restoring).
 *
 * A callback may look at the machine, through any function that takes a const Mo5, but must not
 * change it. Only mo5_create allocates.
 */
#ifndef MO5KIT_EMU_CORE_MO5_H
#define MO5KIT_EMU_CORE_MO5_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#include "emu/core/deck.h"
#include "emu/core/mo5_frame.h"
#include "emu/core/mo5_keys.h"

enum {
    MO5_CLOCK_HZ = 1000000, /* so a cycle is a microsecond */
    MO5_ROM_START = 0xC000,
    MO5_ROM_SIZE = 0x4000,
    MO5_CARTRIDGE_START = 0xB000,
    MO5_BANK_SIZE = 0x4000,
    MO5_CARTRIDGE_MAX_SIZE = 4 * MO5_BANK_SIZE,
    MO5_MIN_SAMPLE_RATE = 8000,
    MO5_MAX_SAMPLE_RATE = 192000,
};

typedef struct Mo5 Mo5;

/* ---- Power ---- */

/* The images are copied. With nothing but `rom` set, every extension is fitted. */
typedef struct Mo5Config {
    const uint8_t *rom;       /* MO5_ROM_SIZE bytes: BASIC, then the monitor */
    const uint8_t *cartridge; /* or NULL; its last bank is padded with $FF */
    size_t cartridge_size;    /* up to MO5_CARTRIDGE_MAX_SIZE */
    bool no_printer;          /* leave out the PIA at $A7E0 */
    bool no_game_extension;   /* leave out the PIA at $A7CC: joysticks and DAC */
    bool no_ram_extension;    /* leave out the 64 KB behind $A7CB */
    bool no_deck;             /* unplug the cassette deck: PA7 stays low */
} Mo5Config;

/* A machine just switched on, with an empty deck. NULL if memory is short. */
Mo5 *mo5_create(const Mo5Config *config);
void mo5_destroy(Mo5 *machine);

/*
 * Switches off and on again: time goes back to zero, RAM is refilled, inputs are released and the
 * tape is rewound. A NULL `config` keeps the present one. Outputs, stops and watches stay.
 */
void mo5_power_on(Mo5 *machine, const Mo5Config *config);

/* ---- Running ---- */

typedef enum Mo5Stop {
    MO5_STOP_TIME,      /* the cycle asked for has come */
    MO5_STOP_ADDRESS,   /* the next instruction is at an address given to mo5_stop_at */
    MO5_STOP_REQUESTED, /* a callback of the observer asked to stop */
    MO5_STOP_LOCKED,    /* an opcode has just locked the CPU; time passes, but only reset helps */
    MO5_STOP_TRAP,      /* an opcode has just run that other emulators use as a trap */
} Mo5Stop;

/*
 * Runs whole instructions until the time is `until` or a little more, or something stops the
 * machine. Call it again to go on, whatever the reason was. With `until` one more than the present
 * cycle it takes one step: an instruction, the entry to an interrupt, or a cycle of waiting.
 */
Mo5Stop mo5_run(Mo5 *machine, uint64_t until);

/* Cycles since power-on. Between runs, the first cycle of the next instruction. */
uint64_t mo5_cycle(const Mo5 *machine);

typedef struct Mo5Opcode {
    uint16_t address;
    uint16_t opcode;  /* with its prefix, if any, in the high byte */
    const char *trap; /* what it does in those emulators, such as "read a tape byte", or NULL */
} Mo5Opcode;

/* The instruction behind the last MO5_STOP_LOCKED or MO5_STOP_TRAP. */
Mo5Opcode mo5_stop_opcode(const Mo5 *machine);

/*
 * Whether the machine is waiting for keys, on any ROM: it has swept the keyboard within the last
 * two frames. Ask once a frame or so.
 */
bool mo5_ready(const Mo5 *machine);

/* ---- Inputs ---- */

typedef enum Mo5InputKind {
    MO5_INPUT_KEY,      /* key, down */
    MO5_INPUT_JOYSTICK, /* stick, held */
    MO5_INPUT_PEN,      /* x, y, down */
    MO5_INPUT_RESET,    /* the reset button */
} Mo5InputKind;

/* Opposite directions held together cancel out. */
enum {
    MO5_STICK_UP = 0x01,
    MO5_STICK_DOWN = 0x02,
    MO5_STICK_LEFT = 0x04,
    MO5_STICK_RIGHT = 0x08,
    MO5_STICK_FIRE = 0x10,
    MO5_STICK_FIRE2 = 0x20, /* the second button of the later extension */
};

typedef struct Mo5Input {
    uint64_t cycle; /* when it happens; any time that has passed, such as 0, means now */
    Mo5InputKind kind;
    Mo5Key key;
    bool down;     /* the key, or the pen's button */
    uint8_t stick; /* 0 or 1 */
    uint8_t held;  /* MO5_STICK_ bits: everything that the stick holds from now on */
    int16_t x, y;  /* a pixel of the 320 x 200 window; anywhere else the pen sees nothing */
} Mo5Input;

enum { MO5_INPUT_QUEUE_SIZE = 64 };

/*
 * Applies an input now, or keeps it for its exact cycle; those of one cycle keep their order. Kept
 * inputs are part of the state. False if MO5_INPUT_QUEUE_SIZE are waiting already (run on, and
 * send it later) or if the input names no key or stick. To replay a run, note mo5_cycle at each
 * call, run until that cycle and make the same call.
 */
bool mo5_send(Mo5 *machine, const Mo5Input *input);

/* ---- Outputs ---- */

/* What a callback is given lasts until it returns. A NULL callback saves the work behind it. */
typedef struct Mo5Outputs {
    void *context;

    /* Each time the beam leaves the bottom border: cycle MO5_FRAME_END of every frame. */
    void (*frame)(void *context, const Mo5Frame *frame);

    /*
     * Mono sound, band-limited. When mo5_run returns, the samples have been given up to number
     * mo5_cycle * sample_rate / MO5_CLOCK_HZ, counted from power-on.
     */
    void (*samples)(void *context, const int16_t *samples, size_t count);
    uint32_t sample_rate; /* MO5_MIN_SAMPLE_RATE to MO5_MAX_SAMPLE_RATE */

    void (*printer)(void *context, uint8_t byte);

    /* An edge written to the tape, at this many microseconds of running motor since power-on. */
    void (*tape_edge)(void *context, uint64_t time);
} Mo5Outputs;

/* Replaces the outputs, at any time between runs. NULL disconnects them all. */
void mo5_connect(Mo5 *machine, const Mo5Outputs *outputs);

typedef enum Mo5View {
    MO5_VIEW_BEAM,   /* as on a television: this frame above the beam, the last one below it */
    MO5_VIEW_MEMORY, /* video memory and the border colour as they are now */
} Mo5View;

/* The picture at this moment, whether or not frames are connected. */
void mo5_draw(const Mo5 *machine, Mo5View view, Mo5Frame *frame);

/* ---- The cassette deck (deck.h has DeckTape, DeckMode and DeckStatus) ---- */

/* Puts a tape in, rewound; NULL empties the deck. The caller keeps the edges alive meanwhile. */
void mo5_insert_tape(Mo5 *machine, const DeckTape *tape, DeckMode mode);

/* Winds to so many microseconds from the start; 0 rewinds. A free-running deck pauses there. */
void mo5_wind_tape(Mo5 *machine, uint64_t position);

DeckStatus mo5_deck_status(const Mo5 *machine);

#endif
