#include "tests/core/rig.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

static void set_vector(uint8_t *rom, uint16_t vector, uint16_t address)
{
    rom[vector - MO5_ROM_START] = (uint8_t)(address >> 8);
    rom[vector - MO5_ROM_START + 1] = (uint8_t)address;
}

enum { PARKING = RIG_IDLE + 2 };

int rig_set_up(void **state)
{
    static const uint8_t code[] = {0x20, 0xFE, 0x3C, 0xFF}; /* BRA *; CWAI #$FF */
    Rig *rig = calloc(1, sizeof *rig);
    if (!rig)
        return -1;
    memset(rig->rom, 0xFF, sizeof rig->rom);
    memcpy(&rig->rom[RIG_IDLE - MO5_ROM_START], code, sizeof code);
    set_vector(rig->rom, 0xFFF6, RIG_FIRQ);
    set_vector(rig->rom, 0xFFF8, RIG_IRQ);
    set_vector(rig->rom, 0xFFFE, RIG_IDLE);
    rig->machine = mo5_create(&(Mo5Config){.rom = rig->rom});
    *state = rig;
    return rig->machine ? 0 : -1;
}

int rig_tear_down(void **state)
{
    Rig *rig = *state;
    mo5_destroy(rig->machine);
    free(rig->samples);
    free(rig);
    return 0;
}

static void take_frame(void *context, const Mo5Frame *frame)
{
    Rig *rig = context;
    rig->frame = *frame;
    rig->frame_count++;
    for (size_t at = 0; at < sizeof *frame; at += sizeof(uint64_t)) {
        uint64_t word;
        memcpy(&word, (const uint8_t *)frame + at, sizeof word);
        rig->frame_hash = (rig->frame_hash ^ word) * 0x100000001B3 + (rig->frame_hash >> 32);
    }
}

static void take_samples(void *context, const int16_t *samples, size_t count)
{
    Rig *rig = context;
    size_t capacity = 1;
    while (capacity < rig->sample_count + count)
        capacity *= 2;
    if (rig->sample_count <= capacity / 2) {
        int16_t *larger = realloc(rig->samples, capacity * sizeof *samples);
        if (!larger)
            abort();
        rig->samples = larger;
    }
    memcpy(rig->samples + rig->sample_count, samples, count * sizeof *samples);
    rig->sample_count += count;
}

static void take_byte(void *context, uint8_t byte)
{
    Rig *rig = context;
    rig->printed[rig->printed_count++ % RIG_LOG_SIZE] = byte;
}

static void take_edge(void *context, uint64_t time)
{
    Rig *rig = context;
    rig->edges[rig->edge_count++ % RIG_LOG_SIZE] = time;
}

void rig_connect(Rig *rig, uint32_t sample_rate)
{
    rig->frame_count = rig->sample_count = rig->printed_count = rig->edge_count = 0;
    rig->frame_hash = 0;
    mo5_connect(rig->machine, &(Mo5Outputs){.context = rig,
                                            .frame = take_frame,
                                            .samples = sample_rate ? take_samples : NULL,
                                            .sample_rate = sample_rate,
                                            .printer = take_byte,
                                            .tape_edge = take_edge});
}

void rig_set_up_pia(Rig *rig)
{
    mo5_write(rig->machine, PORT_A, 0x5F);
    mo5_write(rig->machine, PORT_B, 0x7F);
    mo5_write(rig->machine, CONTROL_A, 0x3E);
    mo5_write(rig->machine, CONTROL_B, 0x3E);
    mo5_write(rig->machine, PORT_A, 0x01);
}

void rig_set_up_dac(Rig *rig)
{
    mo5_write(rig->machine, DAC, 0x3F);
    mo5_write(rig->machine, DAC + 2, 0x04);
}

void rig_put(Rig *rig, uint16_t address, const uint8_t *bytes, size_t size)
{
    for (size_t i = 0; i < size; i++)
        assert_true(mo5_poke(rig->machine, (uint16_t)(address + i), bytes[i]));
}

void rig_jump(Rig *rig, uint16_t address)
{
    M6809Registers registers = mo5_registers(rig->machine);
    registers.pc = address;
    registers.s = RIG_STACK;
    registers.cc = M6809_CC_I | M6809_CC_F;
    mo5_set_registers(rig->machine, &registers);
}

/* A CPU in CWAI, with both interrupts masked, stops on any cycle. */
void rig_wait_until(Rig *rig, uint64_t cycle)
{
    if (mo5_cycle(rig->machine) == cycle)
        return;
    if (mo5_activity(rig->machine) != M6809_IN_CWAI)
        rig_jump(rig, PARKING);
    assert_int_equal(mo5_run(rig->machine, cycle), MO5_STOP_TIME);
    assert_int_equal(mo5_cycle(rig->machine), cycle);
}

void rig_start(Rig *rig, const uint8_t *program, size_t size)
{
    rig_put(rig, RIG_PROGRAM, program, size);
    rig_jump(rig, RIG_PROGRAM);
}

void rig_run(Rig *rig, const uint8_t *program, size_t size)
{
    uint16_t end = (uint16_t)(RIG_PROGRAM + size);
    rig_start(rig, program, size);
    mo5_stop_at(rig->machine, end, true);
    assert_int_equal(mo5_run(rig->machine, mo5_cycle(rig->machine) + MO5_CLOCK_HZ),
                     MO5_STOP_ADDRESS);
    mo5_stop_at(rig->machine, end, false);
}

uint8_t rig_read(Rig *rig, uint16_t address)
{
    rig_run(rig, BYTES(0xB6, (uint8_t)(address >> 8), (uint8_t)address)); /* LDA address */
    return mo5_registers(rig->machine).a;
}

uint8_t rig_read_at(Rig *rig, uint64_t cycle, uint16_t address)
{
    rig_wait_until(rig, cycle - 4);
    return rig_read(rig, address);
}

void rig_write_at(Rig *rig, uint64_t cycle, uint16_t address, uint8_t value)
{
    rig_wait_until(rig, cycle - 6);
    /* LDA #value; STA address */
    rig_run(rig, BYTES(0x86, value, 0xB7, (uint8_t)(address >> 8), (uint8_t)address));
}

void rig_read_probe(const char *name, uint8_t *memory)
{
    char line[256];
    (void)snprintf(line, sizeof line, "tests/vectors/probes/%s.hex", name);
    FILE *file = fopen(line, "r");
    assert_non_null(file);
    while (fgets(line, sizeof line, file)) {
        char *at;
        uint16_t address = (uint16_t)strtoul(line, &at, 16);
        for (at += strspn(at, " "); strspn(at, "0123456789ABCDEFabcdef") >= 2; at += 2)
            memory[address++] = (uint8_t)strtoul((char[]){at[0], at[1], '\0'}, NULL, 16);
    }
    assert_int_equal(fclose(file), 0);
}

uint32_t rig_random(uint64_t *seed)
{
    *seed = *seed * 6364136223846793005U + 1442695040888963407U;
    return (uint32_t)(*seed >> 32);
}
