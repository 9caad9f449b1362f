/*
 * The Handler of each directive, by the file that holds it, and what else statement.c needs of
 * those files. A handler finds the cursor at the start of its operand.
 */
#ifndef MO5KIT_AS6809_DIRECTIVES_DIRECTIVES_H
#define MO5KIT_AS6809_DIRECTIVES_DIRECTIVES_H

#include "as6809/reader.h"

/* data.c */

typedef enum StringEnd { STRING_PLAIN, STRING_ZERO, STRING_HIGH_BIT } StringEnd;
typedef enum DateForm { DATE_TEXT, DATE_BYTES } DateForm;

Handler directive_values;         /* a FieldKind */
Handler directive_string;         /* a StringEnd */
Handler directive_swapped_string; /* the same, for the names that the Thomson dialect swaps */
Handler directive_reserve;        /* the size of a unit */
Handler directive_zeros;          /* likewise */
Handler directive_fill;
Handler directive_align;
Handler directive_date; /* a DateForm */

/* equate.c */

Handler directive_equate; /* a SymbolKind */
Handler directive_export;
Handler directive_import;
Handler directive_dependency;

/* Makes imports of the undefined symbols that may be, once the whole source has been read. */
void linkage_finish(Reader *reader);

/* placement.c */

Handler directive_origin;
Handler directive_previous_origin;
Handler directive_phase;
Handler directive_end_phase;
Handler directive_put;
Handler directive_direct_page;
Handler directive_section;
Handler directive_end_section;
Handler directive_end;

void placement_start(Reader *reader);
void placement_finish(Reader *reader);

/* structure.c */

Handler directive_structure;
Handler directive_end_structure;

/* Adds the line's label to the open structure. */
void structure_add_member(Reader *reader, int64_t size, const Structure *inner);
void structure_instantiate(Reader *reader, const Structure *structure);

/* conditional.c */

typedef enum Test {
    TEST_NOT_ZERO,
    TEST_ZERO,
    TEST_POSITIVE,
    TEST_NOT_NEGATIVE,
    TEST_NEGATIVE,
    TEST_NOT_POSITIVE,
    TEST_DEFINED,
    TEST_NOT_DEFINED,
    TEST_PASS,
    TEST_PRAGMA,
    TEST_STRINGS,
} Test;

Handler directive_if; /* a Test */
Handler directive_else_if;
Handler directive_else;
Handler directive_end_if;

void conditionals_finish(Reader *reader);

/* block.c */

Handler directive_macro;
Handler directive_end_macro;
Handler directive_repeat;
Handler directive_end_repeat;

void macro_call(Reader *reader, const Macro *macro);
void block_finish(Reader *reader);

/* include.c */

typedef enum IncludeKind { INCLUDE_PLAIN, INCLUDE_THOMSON, INCLUDE_THOMSON_PROGRAM } IncludeKind;

Handler directive_include;        /* an IncludeKind */
Handler directive_include_binary; /* likewise */

/* Starts on a file that the user named, or that is included at `at`. */
void include_file(Reader *reader, SourceFile *file, Span at);

/* strings.c */

Handler directive_set_string;
Handler directive_include_string;

/* The operand of IFSTR. False if it has a mistake. */
bool strings_compare(Reader *reader, bool *holds);

/* control.c */

typedef enum Strictness { NAMES_LENIENT, NAMES_STRICT } Strictness;

Handler directive_ignored;
Handler directive_message; /* a Severity */
Handler directive_assert;
Handler directive_pragma; /* a Strictness */
Handler directive_push_pragma;
Handler directive_pop_pragma;
Handler directive_module;

/* Deals with an "(info)" or "(check)" line. False if the line is neither. */
bool control_tally(Reader *reader);

#endif
