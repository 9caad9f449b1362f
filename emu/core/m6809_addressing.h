/* The 6809's addressing modes. Each fetches its bytes, spends its cycles and gives the address. */
#ifndef MO5KIT_EMU_CORE_M6809_ADDRESSING_H
#define MO5KIT_EMU_CORE_M6809_ADDRESSING_H

#include "emu/core/m6809_alu.h"

/* An indexed postbyte is 0RRnnnnn, with an offset of five bits, or 1RRIffff. */
enum {
    POSTBYTE_HAS_FORM = 0x80,
    POSTBYTE_INDIRECT = 0x10,
    POSTBYTE_FORM = 0x0F,
    POSTBYTE_OFFSET = 0x1F,
    POSTBYTE_OFFSET_SIGN = 0x10,
};

typedef enum IndexedForm {
    FORM_INCREMENT_1,
    FORM_INCREMENT_2,
    FORM_DECREMENT_1,
    FORM_DECREMENT_2,
    FORM_PLAIN,
    FORM_B,
    FORM_A,
    FORM_A_ALIAS,
    FORM_OFFSET_8,
    FORM_OFFSET_16,
    FORM_END_OF_PAGE,
    FORM_D,
    FORM_PC_8,
    FORM_PC_16,
    FORM_ALL_ONES,
    FORM_ABSOLUTE,
} IndexedForm;

/* Any postbyte with a form, legal or not. It works on the CPU's own PC and cycle, not on a Run. */
uint16_t m6809_indexed_form(M6809 *cpu, uint8_t postbyte);

CPU_FUNCTION uint16_t direct(Run *run)
{
    uint16_t address = join(run->cpu->dp, fetch8(run));
    idle(run, 1);
    return address;
}

CPU_FUNCTION uint16_t extended(Run *run)
{
    uint16_t address = fetch16(run);
    idle(run, 1);
    return address;
}

CPU_FUNCTION uint16_t *pointer_of(M6809 *cpu, size_t postbyte)
{
    return &cpu->pointers[postbyte >> 5 & 3];
}

/* The five forms up to FORM_PLAIN, from a table so that no branch has to tell them apart. */
CPU_FUNCTION uint16_t step_pointer(Run *run, uint16_t *pointer, size_t form)
{
    static const struct {
        int16_t offset, step;
        uint32_t cycles;
    } forms[] = {
        [FORM_INCREMENT_1] = {0, 1, 2},   [FORM_INCREMENT_2] = {0, 2, 3},
        [FORM_DECREMENT_1] = {-1, -1, 2}, [FORM_DECREMENT_2] = {-2, -2, 3},
        [FORM_PLAIN] = {0, 0, 0},
    };
    read_ahead(run);
    idle(run, forms[form].cycles);
    uint16_t base = *pointer;
    *pointer = (uint16_t)(base + forms[form].step);
    return (uint16_t)(base + forms[form].offset);
}

CPU_FUNCTION uint16_t accumulator_offset(Run *run, uint8_t accumulator)
{
    read_ahead(run);
    idle(run, 1);
    return sign_extend(accumulator);
}

CPU_FUNCTION uint16_t d_offset(Run *run)
{
    read_ahead(run);
    read_further_ahead(run, 1);
    read_further_ahead(run, 2);
    idle(run, 2);
    return get_d(run->cpu);
}

CPU_FUNCTION uint16_t byte_offset(Run *run)
{
    uint16_t offset = sign_extend(fetch8(run));
    idle(run, 1);
    return offset;
}

CPU_FUNCTION uint16_t word_offset(Run *run, unsigned cycles)
{
    uint16_t offset = fetch16(run);
    read_ahead(run);
    idle(run, cycles);
    return offset;
}

/* The commonest forms are handled on the spot; when quick, so are the other offsets. */
CPU_FUNCTION uint16_t indexed(Run *run)
{
    uint8_t postbyte = fetch8(run);
    uint16_t *pointer = pointer_of(run->cpu, postbyte);
    size_t low_bits = postbyte & POSTBYTE_OFFSET;
    if (!(postbyte & POSTBYTE_HAS_FORM)) {
        read_ahead(run);
        idle(run, 1);
        return (uint16_t)(*pointer + (low_bits ^ POSTBYTE_OFFSET_SIGN) - POSTBYTE_OFFSET_SIGN);
    }
    if (LIKELY(low_bits <= FORM_PLAIN))
        return step_pointer(run, pointer, low_bits);
    if (QUICK) {
        switch (low_bits) {
        case FORM_B: return (uint16_t)(*pointer + accumulator_offset(run, run->cpu->b));
        case FORM_A: return (uint16_t)(*pointer + accumulator_offset(run, run->cpu->a));
        case FORM_D: return (uint16_t)(*pointer + d_offset(run));
        case FORM_OFFSET_8: return (uint16_t)(*pointer + byte_offset(run));
        case FORM_OFFSET_16: return (uint16_t)(*pointer + word_offset(run, 2));
        default: break;
        }
    }

    end_run(run);
    uint16_t address = m6809_indexed_form(run->cpu, postbyte);
    resume_run(run);
    return address;
}

#endif
