/* The names of mo5.inc, in its order. The build makes the table from that file. */
#ifndef MO5KIT_EMU_DEBUG_MO5_NAMES_H
#define MO5KIT_EMU_DEBUG_MO5_NAMES_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

typedef enum Mo5NameGroup {
    MO5_NAME_CALL,     /* the byte after SWI */
    MO5_NAME_VARIABLE, /* in the monitor's page */
    MO5_NAME_REGISTER,
    MO5_NAME_CONSTANT,
} Mo5NameGroup;

typedef struct Mo5Name {
    const char *name;
    uint16_t value;
    Mo5NameGroup group;
    bool is_word; /* a variable or register of two bytes */
} Mo5Name;

extern const Mo5Name mo5_names[];
extern const size_t mo5_name_count;

#endif
