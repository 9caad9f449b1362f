/*
 * A linker script: where sections go, and a few settings. All zero is an empty script.
 * It owns its strings; release it with script_free(). script_syntax.h reads one from text.
 */
#ifndef MO5KIT_LINKER_SCRIPT_H
#define MO5KIT_LINKER_SCRIPT_H

#include "linker/report.h"

typedef enum Anchor {
    ANCHOR_NONE, /* next to the section before */
    ANCHOR_LOAD, /* from the address upwards */
    ANCHOR_HIGH, /* from just below the address downwards */
} Anchor;

typedef enum SectionFlag { SECTION_BSS = 1, SECTION_DIRECT = 2 } SectionFlag;

/* One `section` line. */
typedef struct Rule {
    const char *name; /* NULL for `*`, which takes the remaining sections that suit the flags */
    unsigned wanted_flags;
    unsigned refused_flags;
    Anchor anchor;
    uint32_t address;
    Location location;
} Rule;

typedef struct Padding {
    const char *section;
    Buffer bytes;
    Location location;
} Padding;

typedef struct Script {
    ARRAY(Rule) rules;
    ARRAY(Padding) paddings;
    ARRAY(const char *) kept; /* names of sections that --gc-sections must leave */
    Location entry;           /* its word is a symbol or a number; NULL if there is none */
    const char *start_pattern;
    const char *length_pattern;
    uint32_t file_size; /* from `pad`; 0 for none */
    Location file_size_location;
    uint32_t stack_size;
    Arena strings;
} Script;

void script_free(Script *script);

/* A number as scripts write it: hexadecimal, with no prefix or with $, 0x or &H. */
bool script_parse_number(const char *text, uint32_t most, uint32_t *value);

/* Gives a section a new address, or a rule before all others if it has none. `name` is not copied.
 */
void script_set_address(Script *script, const char *name, uint32_t address);

/*
 * What the parser calls. Each takes words, as Locations with strings in the script's arena, and
 * reports what is wrong with them.
 */
void script_add_rule(Script *script, Location name);
void script_add_flag(Script *script, Report *report, Location flag);
void script_anchor_rule(Script *script, Report *report, Anchor anchor, Location address);
void script_define(Script *script, Report *report, Location setting, Location pattern);
void script_add_padding(Script *script, Location section);
void script_add_padding_byte(Script *script, Report *report, Location byte);
uint32_t script_size(Report *report, Location size);
void script_refuse_command(Report *report, Location command);

#endif
