/*
 * One link: what it is asked to do, its inputs, and what the stages (see stages.h) find out.
 *
 * All zero is a link with nothing in it. It owns all that it points to, but for the strings of its
 * settings; release it with link_free(). Whatever goes wrong is added to its report.
 */
#ifndef MO5KIT_LINKER_LINK_H
#define MO5KIT_LINKER_LINK_H

#include "common/image/image.h"
#include "common/image/object.h"
#include "linker/script.h"

enum { PAGE_SIZE_6809 = 256 };

typedef struct NamedValue {
    const char *name;
    uint32_t value;
} NamedValue;

typedef struct LinkSettings {
    bool has_script;
    bool is_cartridge;
    bool starts_at_first_byte; /* if nothing names the entry point */
    bool collects_garbage;
    bool allows_overlaps;
    bool allows_duplicates;
    const char *entry;             /* a symbol or a number; NULL for none */
    ARRAY(NamedValue) addresses;   /* of sections */
    ARRAY(NamedValue) definitions; /* of symbols */
    ARRAY(const char *) wanted;    /* symbols to link even if nothing uses them */
} LinkSettings;

/* One object's part of a section. */
typedef struct Section {
    struct Unit *unit;
    ObjectSection *source; /* its bytes are patched in place */
    struct Group *group;   /* NULL for a constant section */
    bool has_labels;
    bool is_dropped;
    bool is_placed;
    uint32_t address;
    uint32_t gap; /* bytes that were skipped just before it, to align it */
} Section;

typedef ARRAY(Section *) Sections;

/* An object file, or a member of a library. */
typedef struct Unit {
    const char *name;
    Object object;
    Section *sections;      /* one for each of the object's */
    bool *reported;         /* for each of its symbols: it is known to be undefined */
    bool is_linked;         /* a member is not, until something needs it */
    const char *needed_for; /* the symbol that brought a member in */
} Unit;

/* All the sections of one name. */
typedef struct Group {
    const char *name;
    Sections members; /* in command-line order */
    Section *padding; /* from `sectopt`; NULL for none */
    unsigned flags;   /* SectionFlag */
    const Rule *rule; /* NULL if the script leaves it out */
    bool is_kept;     /* as a whole, from --gc-sections */
    bool is_placed;
    uint32_t start;
    uint32_t length;
} Group;

typedef enum GlobalKind {
    GLOBAL_EXPORTED,
    GLOBAL_CONSTANT, /* from the command line */
    GLOBAL_GROUP_START,
    GLOBAL_GROUP_LENGTH,
    GLOBAL_DIRECT_PAGE,
} GlobalKind;

/* A symbol that any object may import. */
typedef struct Global {
    const char *name;
    GlobalKind kind;
    Unit *unit; /* with `symbol`, if exported */
    const ObjectSymbol *symbol;
    Group *group;
    int32_t value;
    bool is_used;
} Global;

/* The entry point is an expression in a unit, or else a global, a section's start or an address. */
typedef struct Entry {
    bool exists;
    bool is_guessed; /* nobody named it */
    Unit *unit;
    ObjectExpression expression;
    Global *global;
    Section *section;
    uint16_t address; /* of any kind of entry, once the link is done */
    Location location;
} Entry;

typedef struct Link {
    LinkSettings settings;
    Script script;
    Report report;
    ARRAY(Unit *) units;
    ARRAY(Global *) globals;
    NameTable globals_by_name;
    ARRAY(Group *) groups; /* in the order of their first sections */
    NameTable groups_by_name;
    ARRAY(Group *) order; /* those that the script places, in its order */
    Sections placed;      /* likewise */
    bool has_direct_page;
    uint8_t direct_page;
    Entry entry;
    Image image;
    Arena arena;
} Link;

void link_free(Link *link);

/* Adds an object, or a library. Its members wait until they are needed, unless `whole`. */
void link_add_input(Link *link, const uint8_t *bytes, size_t size, const char *name, bool whole);

/* Takes over an object, leaving it empty. */
Unit *link_add_unit(Link *link, Object *object, const char *name, bool is_linked);

Global *link_find_global(const Link *link, const char *name);
Group *link_find_group(const Link *link, const char *name);

/* The place in a unit's sources, for a message. `word` may be NULL. */
Location link_locate(const Unit *unit, SourcePlace place, const char *word);
Location link_locate_section(const Section *section);

uint32_t section_size(const Section *section);

/* The first section with bytes in the script's order, from a rule on or (NULL) of all; or NULL. */
Section *link_first_loaded(const Link *link, const Rule *from);

/* The sections that take memory, by address. The caller frees the array. */
Sections link_sections_by_address(const Link *link);

#endif
