/* Finds the label, the operation and the start of the operand in a line. It judges none of them. */
#ifndef MO5KIT_AS6809_FIELDS_H
#define MO5KIT_AS6809_FIELDS_H

#include "as6809/pragma.h"

typedef struct Fields {
    bool is_empty; /* nothing but blanks, perhaps after a line number */
    bool has_label;
    bool has_colon;
    bool forbids_macro; /* the operation was written after two question marks */
    Slice label;
    Slice name;          /* of the operation; empty if there is none */
    const char *operand; /* the first character after it that is no blank */
} Fields;

Fields fields_split(const char *line, Dialect dialect, Pragmas pragmas);

#endif
