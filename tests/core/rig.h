/* What the core's tests share: an MO5 on a bench, with its outputs collected. */
#ifndef MO5KIT_TESTS_CORE_RIG_H
#define MO5KIT_TESTS_CORE_RIG_H

/* cmocka.h needs these four before it. */
#include <setjmp.h>
#include <stdarg.h>
#include <stddef.h>
#include <stdint.h>

#include <cmocka.h>

#include "emu/core/mo5_debug.h"

/* A list of bytes, as a pointer and a size. */
#define BYTES(...) (const uint8_t[]){__VA_ARGS__}, sizeof((const uint8_t[]){__VA_ARGS__})

enum {
    PORT_A = 0xA7C0,
    PORT_B = 0xA7C1,
    CONTROL_A = 0xA7C2,
    CONTROL_B = 0xA7C3,
    EXTENSION = 0xA7CB,
    DAC = 0xA7CD,

    RIG_PROGRAM = 0x4000,
    RIG_STACK = 0x3F00,
    RIG_IRQ = 0x5000, /* where the rig's ROM sends these */
    RIG_FIRQ = 0x5100,
    RIG_IDLE = 0xF000, /* it starts here, in a loop of three cycles */
    RIG_LOG_SIZE = 64,
};

typedef struct Rig {
    Mo5 *machine;
    uint8_t rom[MO5_ROM_SIZE];
    Mo5Frame frame; /* the last one */
    size_t frame_count;
    uint64_t frame_hash; /* of them all */
    int16_t *samples;
    size_t sample_count;
    uint8_t printed[RIG_LOG_SIZE];
    size_t printed_count;
    uint64_t edges[RIG_LOG_SIZE];
    size_t edge_count;
} Rig;

/* cmocka's set-up and tear-down. The machine has every extension, and no output connected. */
int rig_set_up(void **state);
int rig_tear_down(void **state);
#define RIG_TEST(test) cmocka_unit_test_setup_teardown(test, rig_set_up, rig_tear_down)

/* Connects every output, and forgets what has been collected. A rate of 0 leaves the sound off. */
void rig_connect(Rig *rig, uint32_t sample_rate);

/* Sets the system PIA up as a monitor does, but with no interrupt and with the pixel plane in. */
void rig_set_up_pia(Rig *rig);
void rig_set_up_dac(Rig *rig);

void rig_put(Rig *rig, uint16_t address, const uint8_t *bytes, size_t size);

/* Lets time pass to exactly this cycle, with the CPU out of the way. */
void rig_wait_until(Rig *rig, uint64_t cycle);

/* Points the CPU at an address, with interrupts masked and a stack. */
void rig_jump(Rig *rig, uint16_t address);

/* Puts a program at RIG_PROGRAM and jumps to it. */
void rig_start(Rig *rig, const uint8_t *program, size_t size);

/* Runs a program from RIG_PROGRAM to its end. */
void rig_run(Rig *rig, const uint8_t *program, size_t size);

/* Has the CPU make an access on this very cycle, which must be at least 22 cycles away. */
uint8_t rig_read_at(Rig *rig, uint64_t cycle, uint16_t address);
void rig_write_at(Rig *rig, uint64_t cycle, uint16_t address, uint8_t value);

/* The same, soon. */
uint8_t rig_read(Rig *rig, uint16_t address);

/* Reads tests/vectors/probes/NAME.hex into 64 KB of memory. */
void rig_read_probe(const char *name, uint8_t *memory);

uint32_t rig_random(uint64_t *seed);

#endif
