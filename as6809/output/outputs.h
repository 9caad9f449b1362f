/* What can be made of an assembly that has no errors. Each function appends to a buffer. */
#ifndef MO5KIT_AS6809_OUTPUT_OUTPUTS_H
#define MO5KIT_AS6809_OUTPUT_OUTPUTS_H

#include "as6809/assembler.h"

typedef struct ListingStyle {
    bool omits_files;
    bool lists_symbols;
    bool omits_local_symbols;
    unsigned tab_width; /* 0 leaves tabs as they are */
} ListingStyle;

typedef enum SymbolStyle {
    SYMBOLS_MAP,     /* Symbol: name (file) = 4000 */
    SYMBOLS_SOURCE,  /* name EQU $4000 */
    SYMBOLS_LISTING, /* [ G] name 4000 */
} SymbolStyle;

typedef struct DependencyStyle {
    const char *target; /* written as it is; NULL for the output */
    bool adds_empty_rules;
} DependencyStyle;

/* These two, and check_tallies(), can add to the assembly's report. */
void write_program(Assembly *assembly, Buffer *file);
void write_object(Assembly *assembly, Buffer *file);

/* Prints each "(info)" and verifies each "(check)". */
void check_tallies(Assembly *assembly);

void write_listing(Assembly *assembly, const ListingStyle *style, Buffer *file);

/* `output_name` is what a map gives as each symbol's file. */
void write_symbols(Assembly *assembly, SymbolStyle style, bool omits_locals,
                   const char *output_name, Buffer *file);

/* A rule for make. */
void write_dependency_rule(const Assembly *assembly, const DependencyStyle *style,
                           const char *output_name, Buffer *file);

/* Only the names, one a line. This works after errors too. */
void write_dependency_list(const Assembly *assembly, Buffer *file);

#endif
