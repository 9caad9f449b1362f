#include "emu/core/m6809_addressing.h"

enum { POSTBYTE_EXTENDED_INDIRECT = 0x9F };

static bool is_legal(uint8_t postbyte)
{
    switch (postbyte & POSTBYTE_FORM) {
    case FORM_INCREMENT_1:
    case FORM_DECREMENT_1: return !(postbyte & POSTBYTE_INDIRECT);
    case FORM_A_ALIAS:
    case FORM_END_OF_PAGE:
    case FORM_ALL_ONES: return false;
    case FORM_ABSOLUTE: return postbyte == POSTBYTE_EXTENDED_INDIRECT;
    default: return true;
    }
}

static ALWAYS_INLINE uint16_t before_indirection(Run *run, uint8_t postbyte)
{
    M6809 *cpu = run->cpu;
    uint16_t *pointer = pointer_of(cpu, postbyte);
    switch (postbyte & POSTBYTE_FORM) {
    case FORM_B: return (uint16_t)(*pointer + accumulator_offset(run, cpu->b));
    case FORM_A:
    case FORM_A_ALIAS: return (uint16_t)(*pointer + accumulator_offset(run, cpu->a));
    case FORM_D: return (uint16_t)(*pointer + d_offset(run));
    case FORM_OFFSET_8: return (uint16_t)(*pointer + byte_offset(run));
    case FORM_OFFSET_16: return (uint16_t)(*pointer + word_offset(run, 2));
    case FORM_PC_8: return from_pc(run, byte_offset(run));
    case FORM_PC_16: return from_pc(run, word_offset(run, 3));
    case FORM_ABSOLUTE: return word_offset(run, 0);
    case FORM_END_OF_PAGE:
        cpu->a &= read_cycle(run, get_pc(run), false);
        idle(run, 4);
        return from_pc(run, 1) | 0x00FF;
    case FORM_ALL_ONES:
        read_ahead(run);
        idle(run, 5);
        return 0xFFFF;
    default: return step_pointer(run, pointer, postbyte & POSTBYTE_FORM);
    }
}

uint16_t m6809_indexed_form(M6809 *cpu, uint8_t postbyte)
{
    if (UNLIKELY(!is_legal(postbyte)))
        note_undocumented(cpu);
    Run run = begin_run(cpu);
    uint16_t address = before_indirection(&run, postbyte);
    if (postbyte & POSTBYTE_INDIRECT) {
        address = read16(&run, address);
        idle(&run, 1);
    }
    end_run(&run);
    return address;
}
