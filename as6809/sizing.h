/* How many bytes an item takes, given what is known of its operand. */
#ifndef MO5KIT_AS6809_SIZING_H
#define MO5KIT_AS6809_SIZING_H

#include "as6809/program.h"

uint32_t encoding_size(const Encoding *encoding);

static inline bool encoding_has_postbyte(const Encoding *encoding)
{
    return encoding->shape >= SHAPE_OFFSET && encoding->shape <= SHAPE_POINTER;
}

static inline bool encoding_is_relative(const Encoding *encoding)
{
    return encoding->shape == SHAPE_PC_RELATIVE || encoding->shape == SHAPE_BRANCH;
}

/* Sets an instruction's width and size. */
void sizing_set_width(Item *item, Width width);

/* The shortest width that this kind of operand has. */
Width sizing_least_width(const Encoding *encoding);

/* The distance from the end of an instruction to `target`. */
Value sizing_distance(const Program *program, const Item *item, Value target);

/* The shortest width for an instruction whose operand is `value`. False if that is not known. */
bool sizing_best_width(Program *program, const Item *item, Value value, Width *width);

/* The size of a reservation, fill or alignment: 0 if its operand is absurd; false if not known. */
bool sizing_block(Program *program, const Item *item, uint32_t *size);

static inline bool fits_signed_byte(int32_t number)
{
    return number >= INT8_MIN && number <= INT8_MAX;
}

#endif
