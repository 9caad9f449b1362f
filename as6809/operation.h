/* Every mnemonic and directive, by name. */
#ifndef MO5KIT_AS6809_OPERATION_H
#define MO5KIT_AS6809_OPERATION_H

#include "as6809/reader.h"

typedef enum OperationTrait {
    TRAIT_YIELDS = 1 << 0,     /* lwasm lacks it, so a macro or a structure of its name wins */
    TRAIT_OWNS_LABEL = 1 << 1, /* the label is not simply the address at which the line starts */
    TRAIT_WHILE_SKIPPING = 1 << 2,
    TRAIT_ENDS_MACRO = 1 << 3,
    TRAIT_NESTS_REPEAT = 1 << 4,
} OperationTrait;

typedef struct Operation {
    const char *name;
    Handler *handler;
    int variant;
    unsigned traits;
    Pragmas needs; /* without which it does not exist */
} Operation;

typedef struct Operations {
    ARRAY(Operation) all;
    NameTable by_name;
} Operations;

void operations_init(Operations *operations);
void operations_free(Operations *operations);

/* Whatever it needs; NULL if there is none. */
const Operation *operations_find(const Operations *operations, Slice name);

bool operation_is_6309(Slice name);

#endif
