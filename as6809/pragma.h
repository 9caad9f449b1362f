/* The switches that a source or the command line can turn, and the two dialects. */
#ifndef MO5KIT_AS6809_PRAGMA_H
#define MO5KIT_AS6809_PRAGMA_H

#include "as6809/slice.h"

#include <stdint.h>

typedef enum Dialect { DIALECT_AUTOMATIC, DIALECT_LWASM, DIALECT_THOMSON } Dialect;

/* Each is named for the state that is not the default. */
typedef enum Pragma {
    PRAGMA_SHORTEST_FORWARD = 1 << 0,
    PRAGMA_AUTOMATIC_BRANCHES = 1 << 1,
    PRAGMA_KEEP_ZERO_OFFSET = 1 << 2,
    PRAGMA_PC_IS_PCR = 1 << 3,
    PRAGMA_OPERAND_SIZE_WARNING = 1 << 4,
    PRAGMA_IGNORE_CASE = 1 << 5,
    PRAGMA_DOLLAR_NOT_LOCAL = 1 << 6,
    PRAGMA_UNDEFINED_IS_ZERO = 1 << 7,
    PRAGMA_UNDEFINED_IS_IMPORT = 1 << 8,
    PRAGMA_IMPORT_UNDEFINED_EXPORT = 1 << 9,
    PRAGMA_EXPORT_ALL = 1 << 10,
    PRAGMA_C_ESCAPES = 1 << 11,
    PRAGMA_BLANKS_IN_OPERANDS = 1 << 12,
    PRAGMA_MACROS_SHADOW = 1 << 13,
    PRAGMA_NO_OUTPUT = 1 << 14,
    PRAGMA_M80 = 1 << 15,
    PRAGMA_6800_NAMES = 1 << 16,
    PRAGMA_6809_SHORTHANDS = 1 << 17,
    PRAGMA_NO_LIST = 1 << 18,
    PRAGMA_NO_EXPAND = 1 << 19,
    PRAGMA_NO_CYCLES = 1 << 20,
    PRAGMA_NO_CYCLE_TOTAL = 1 << 21,
    PRAGMA_CYCLE_DETAIL = 1 << 22,
    PRAGMA_CLEAR_CYCLE_TOTAL = 1 << 23, /* lasts for one line */
    /* These change nothing, but IFPRAGMA can test them. */
    PRAGMA_6309 = 1 << 24,
    PRAGMA_6309_SHORTHANDS = 1 << 25,
    PRAGMA_LIST_CODE = 1 << 26,
} Pragma;

typedef uint32_t Pragmas;

enum { PRAGMA_LIMIT = 32 };

static inline unsigned pragma_index(Pragma pragma)
{
    return (unsigned)__builtin_ctz(pragma);
}

typedef struct PragmaSetting {
    Pragma pragma;
    bool is_on;
} PragmaSetting;

/* False if there is no such name, with or without "no". */
bool pragma_find(Slice name, PragmaSetting *setting);

/* The known name that is nearest, or NULL. */
const char *pragma_nearest(Slice name);

void pragma_apply(Pragmas *pragmas, PragmaSetting setting);

#endif
