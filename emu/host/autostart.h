/*
 * Starts FILE as a person would, by typing at the prompt, and follows the program in and out.
 * It relies on nothing but the keyboard, the motor and the address that EXEC calls, so it works
 * alike on Thomson's ROM and on the free firmware.
 *
 * A program file is started by EXEC, which leaves the state that LOADM"",,R does. Its bytes go into
 * memory at the last moment, so that the typing cannot damage them.
 */
#ifndef MO5KIT_EMU_HOST_AUTOSTART_H
#define MO5KIT_EMU_HOST_AUTOSTART_H

#include "common/image/usage.h"
#include "emu/core/mo5_typist.h"
#include "emu/host/media.h"

typedef enum Launch {
    LAUNCH_NOTHING,
    LAUNCH_PROGRAM,
    LAUNCH_BINARY_TAPE,
    LAUNCH_BASIC_TAPE
} Launch;

typedef enum AutostartPhase {
    AUTOSTART_TYPING, /* which includes waiting for the prompt */
    AUTOSTART_LOADING,
    AUTOSTART_DONE,
} AutostartPhase;

/* Where the machine is with respect to the first machine code that it runs from RAM. */
typedef enum ProgramPhase {
    PROGRAM_UNFOLLOWED, /* a cartridge, or a state saved at who knows what point */
    PROGRAM_AWAITED,
    PROGRAM_RUNNING,
    PROGRAM_RETURNED,
} ProgramPhase;

/* A plain value. A copy may be put back in the same place, since `typist` points into it. */
typedef struct Autostart {
    Launch launch;
    AutostartPhase phase;
    ProgramPhase program;
    uint16_t entry; /* of a program file */
    uint16_t return_address;
    char command[CLEAR_COMMAND_SIZE + sizeof "LOADM\"\",,R\n"];
    Mo5Typist typist;
    uint64_t motor_off_since;
} Autostart;

typedef struct AutostartSetting {
    bool is_resumed; /* from a saved state, rather than just switched on */
    bool has_free_loader;
} AutostartSetting;

void autostart_begin(Autostart *autostart, const Media *media, AutostartSetting setting,
                     const Notifier *notifier);

/* Presses what keys are due, and returns the cycle at which to call it next at the latest. */
uint64_t autostart_type(Autostart *autostart, Mo5 *machine);

/* Call once a frame. */
void autostart_update(Autostart *autostart, Mo5 *machine);

/* Adds the stops that it needs, which change whenever `program` does. */
void autostart_arm_stops(const Autostart *autostart, Mo5 *machine);

/* Call when the machine has stopped at an address. */
void autostart_stopped(Autostart *autostart, const Media *media, Mo5 *machine,
                       const Notifier *notifier);

#endif
