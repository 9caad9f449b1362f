/*
 * The Motorola 6809E, with each bus access on its own cycle, undocumented opcodes included.
 *
 * The board owns the loop, so that it can look at each interrupt and at any address that it likes:
 *
 *     cpu->deadline = the cycle of the board's next event;
 *     if (!m6809_instruction_is_next(cpu))
 *         m6809_attend(cpu);
 *     else if (bus->zones[cpu->pc] == M6809_CAREFUL)
 *         m6809_step(cpu);
 *     else
 *         m6809_run(cpu);
 *
 * Nothing here can fail.
 */
#ifndef MO5KIT_EMU_CORE_M6809_H
#define MO5KIT_EMU_CORE_M6809_H

#include <stdbool.h>
#include <stdint.h>

#include "emu/core/m6809_registers.h"

enum {
    M6809_CAREFUL = 0,
    M6809_ADDRESSES = 0x10000,
    M6809_PAGE_BITS = 10,
    M6809_PAGE_SIZE = 1 << M6809_PAGE_BITS,
    M6809_PAGES = M6809_ADDRESSES >> M6809_PAGE_BITS,
    M6809_FETCH_REACH = 6, /* the bytes that an instruction can read at PC, dummy reads included */
    M6809_LINE_DELAY = 2,  /* IRQ and FIRQ count as they were in the last cycle but one */
};

/*
 * Plain memory is reached as pages[address >> M6809_PAGE_BITS][address], with the whole address as
 * the index. Where a page is NULL, the callback is called instead, with the CPU's `cycle` at that
 * of the access. `data` is false for a fetch or a dummy read; those of $FFFF are left out.
 */
typedef struct M6809Bus {
    const uint8_t *read_pages[M6809_PAGES];
    uint8_t *write_pages[M6809_PAGES];
    const uint8_t *code_pages[M6809_PAGES];

    void *context;
    uint8_t (*read)(void *context, uint16_t address, bool data);
    void (*write)(void *context, uint16_t address, uint8_t value);

    /*
     * The board gives a number to each stretch of addresses that always share one code page
     * pointer, with M6809_FETCH_REACH bytes of plain memory behind it from each. The rest is
     * M6809_CAREFUL, as is any address before which the board wants m6809_run to stop.
     */
    uint8_t zones[M6809_ADDRESSES];
} M6809Bus;

/* In the order in which an indexed postbyte numbers them. */
typedef enum M6809Pointer { M6809_X, M6809_Y, M6809_U, M6809_S } M6809Pointer;

/* All zeroes and a bus make a CPU that is ready for m6809_reset. */
typedef struct M6809 {
    const M6809Bus *bus;
    uint64_t cycle;    /* the next one to run */
    uint64_t deadline; /* a callback may bring it forward; so does the CPU, to get attention */

    /*
     * Most flags are overwritten unread, so each is kept in the form that is cheapest to make.
     * Bytes that change together lie apart, or compilers join their accesses into one that stalls.
     */
    uint16_t pointers[4];
    uint8_t a;
    int32_t result; /* N is its sign, and Z is set if its low 16 bits are 0 */
    uint8_t b;
    uint8_t dp;
    uint8_t overflow; /* bit 7 */
    uint8_t modes;    /* E, F and I, in their places */
    uint8_t carry;    /* 0 or 1 */
    uint16_t pc;
    uint8_t half_carry; /* bit 4 */

    uint16_t instruction; /* where the present instruction starts, or else the last one */
    uint16_t opcode;      /* the last one finished, with its prefix in the high byte */
    uint8_t compared;     /* the high byte of the last 16-bit comparison's result */
    bool undocumented;    /* set, for the board to clear, by an instruction that is */
    M6809Activity activity;

    /* M6809_CC_I and M6809_CC_F for the lines asserted: now, then in the cycles before a change. */
    uint8_t lines[M6809_LINE_DELAY + 1];
    uint64_t lines_changed_at;
    bool nmi_armed, nmi_pending;
} M6809;

/* Takes the reset vector, in three cycles. */
void m6809_reset(M6809 *cpu);

/* The levels from `cycle` on, which is neither in the future nor before the last change. */
void m6809_set_lines(M6809 *cpu, bool irq, bool firq, uint64_t cycle);

/* A falling edge of NMI. It is ignored until S has been loaded. */
void m6809_pulse_nmi(M6809 *cpu);

/* False if the CPU is waiting or locked, or an interrupt is due. */
bool m6809_instruction_is_next(const M6809 *cpu);

/* Enters the interrupt that is due and says which, or else waits: a cycle, or to the deadline. */
M6809Interrupt m6809_attend(M6809 *cpu);

/* Runs one instruction, at any address, making every fetch and dummy read on the bus. */
void m6809_step(M6809 *cpu);

/* Runs instructions until the deadline or a careful address, with the same effect as steps. */
void m6809_run(M6809 *cpu);

/* The board must say so when it changes the code pages from `start` to before `end`. */
static inline void m6809_code_changed(M6809 *cpu, unsigned start, unsigned end)
{
    if (cpu->instruction >= start && cpu->instruction < end)
        cpu->deadline = 0;
}

void m6809_get_registers(const M6809 *cpu, M6809Registers *registers);
void m6809_set_registers(M6809 *cpu, const M6809Registers *registers);

#endif
