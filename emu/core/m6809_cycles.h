/*
 * The 6809's bus cycles. Instructions are written in terms of these, so their timing falls out.
 *
 * This is compiled in two ways. With M6809_QUICK defined, instruction bytes come straight from
 * plain memory and everything is inlined, so that a Run lives in the host's registers.
 */
#ifndef MO5KIT_EMU_CORE_M6809_CYCLES_H
#define MO5KIT_EMU_CORE_M6809_CYCLES_H

#include <stddef.h>

#include "emu/core/hints.h"
#include "emu/core/m6809.h"

#ifdef M6809_QUICK
#define CPU_FUNCTION static ALWAYS_INLINE
enum { QUICK = true };
#else
#define CPU_FUNCTION static inline
enum { QUICK = false };
#endif

enum { OPCODE_NOP = 0x12 };

/* What changes on nearly every cycle, taken out of the CPU while instructions run. */
typedef struct Run {
    M6809 *cpu;
    const M6809Bus *bus;
    const uint8_t *code_page; /* when quick */
    uint64_t cycle;
    size_t pc; /* never above $FFFF, but of the size that indexes best */
} Run;

CPU_FUNCTION Run begin_run(M6809 *cpu)
{
    return (Run){.cpu = cpu, .bus = cpu->bus, .cycle = cpu->cycle, .pc = cpu->pc};
}

CPU_FUNCTION uint16_t get_pc(const Run *run)
{
    return (uint16_t)run->pc;
}

CPU_FUNCTION uint16_t from_pc(const Run *run, uint16_t offset)
{
    return (uint16_t)(run->pc + offset);
}

CPU_FUNCTION void end_run(const Run *run)
{
    run->cpu->cycle = run->cycle;
    run->cpu->pc = get_pc(run);
}

/* After a call that has worked on the CPU itself. */
CPU_FUNCTION void resume_run(Run *run)
{
    run->cycle = run->cpu->cycle;
    run->pc = run->cpu->pc;
}

/* Makes m6809_run return after this instruction. */
CPU_FUNCTION void ask_for_attention(M6809 *cpu)
{
    cpu->deadline = 0;
}

CPU_FUNCTION void note_undocumented(M6809 *cpu)
{
    cpu->undocumented = true;
    ask_for_attention(cpu);
}

/* Cycles of inner work, in which the chip reads $FFFF. */
CPU_FUNCTION void idle(Run *run, unsigned cycles)
{
    run->cycle += cycles;
}

CPU_FUNCTION uint8_t read_cycle(Run *run, size_t address, bool data)
{
    const uint8_t *page = run->bus->read_pages[address >> M6809_PAGE_BITS];
    uint64_t cycle = run->cycle++;
    if (LIKELY(page))
        return page[address];
    run->cpu->cycle = cycle;
    return run->bus->read(run->bus->context, (uint16_t)address, data);
}

CPU_FUNCTION uint8_t read8(Run *run, uint16_t address)
{
    return read_cycle(run, address, true);
}

CPU_FUNCTION void write8(Run *run, size_t address, uint8_t value)
{
    uint8_t *page = run->bus->write_pages[address >> M6809_PAGE_BITS];
    uint64_t cycle = run->cycle++;
    if (LIKELY(page)) {
        page[address] = value;
    } else {
        run->cpu->cycle = cycle;
        run->bus->write(run->bus->context, (uint16_t)address, value);
    }
}

CPU_FUNCTION uint16_t join(uint8_t high, uint8_t low)
{
    return (uint16_t)(high << 8 | low);
}

CPU_FUNCTION uint16_t sign_extend(uint8_t byte)
{
    return (uint16_t)(int8_t)byte;
}

CPU_FUNCTION uint16_t word_at(const uint8_t *bytes)
{
    return join(bytes[0], bytes[1]);
}

CPU_FUNCTION bool ends_page(size_t address)
{
    return (address + 1) % M6809_PAGE_SIZE == 0;
}

/* When quick, a word within one page of plain memory takes one look at the page table. */
CPU_FUNCTION uint16_t read16(Run *run, size_t address)
{
    const uint8_t *page = QUICK ? run->bus->read_pages[address >> M6809_PAGE_BITS] : NULL;
    if (LIKELY(page) && LIKELY(!ends_page(address))) {
        run->cycle += 2;
        return word_at(page + address);
    }
    uint8_t high = read8(run, (uint16_t)address);
    return join(high, read8(run, (uint16_t)(address + 1)));
}

/* Likewise, whichever byte goes first. False, with nothing done, for any other word. */
CPU_FUNCTION bool wrote_plain_word(Run *run, size_t address, uint16_t value)
{
    uint8_t *page = QUICK ? run->bus->write_pages[address >> M6809_PAGE_BITS] : NULL;
    if (UNLIKELY(!page) || UNLIKELY(ends_page(address)))
        return false;
    uint8_t *bytes = page + address;
    bytes[0] = (uint8_t)(value >> 8);
    bytes[1] = (uint8_t)value;
    run->cycle += 2;
    return true;
}

CPU_FUNCTION void write16(Run *run, uint16_t address, uint16_t value)
{
    if (wrote_plain_word(run, address, value))
        return;
    write8(run, address, (uint8_t)(value >> 8));
    write8(run, (uint16_t)(address + 1), (uint8_t)value);
}

/* The byte is thrown away, but a device at that address sees the read. */
CPU_FUNCTION void dummy_read(Run *run, uint16_t address)
{
    read_cycle(run, address, false);
}

/* Within M6809_FETCH_REACH of the start of the instruction. */
CPU_FUNCTION void read_further_ahead(Run *run, uint16_t distance)
{
    if (QUICK)
        idle(run, 1);
    else
        dummy_read(run, from_pc(run, distance));
}

/* The chip reads the byte after the instruction while it decodes. */
CPU_FUNCTION void read_ahead(Run *run)
{
    read_further_ahead(run, 0);
}

CPU_FUNCTION uint8_t fetch8(Run *run)
{
    if (QUICK) {
        run->cycle++;
        return run->code_page[run->pc++];
    }
    uint8_t byte = read_cycle(run, get_pc(run), false);
    run->pc = from_pc(run, 1);
    return byte;
}

CPU_FUNCTION uint16_t fetch16(Run *run)
{
    if (QUICK) {
        run->cycle += 2;
        run->pc += 2;
        return word_at(run->code_page + run->pc - 2);
    }
    uint8_t high = fetch8(run);
    return join(high, fetch8(run));
}

#endif
