/* The stages of a link, a file each, in the order that they run. Each reports its own errors. */
#ifndef MO5KIT_LINKER_STAGES_H
#define MO5KIT_LINKER_STAGES_H

#include "linker/link.h"

/* Runs them all on a link that has its settings, script and inputs. True if `image` is good. */
bool stages_run(Link *link);

/* symbols.c: defines the globals, bringing in the library members that are needed. */
void symbols_resolve(Link *link);

/* groups.c: gathers sections by name, and gives each group to a rule of the script. */
void groups_gather(Link *link);

/* symbols.c: defines the symbols that describe the layout. */
void symbols_describe_layout(Link *link);

/* entry.c: finds out what the entry point is, though not yet where. */
void entry_choose(Link *link);

/* garbage.c: drops the sections that nothing leads to. */
void garbage_collect(Link *link);

/* placement.c: gives out addresses, and checks that all fits. */
void placement_assign(Link *link);

/* patch.c: fills in the relocations and the entry address, and checks the assertions. */
void patch_program(Link *link);

/* entry.c: warns of an entry address that was meant to be hexadecimal. */
void entry_check(Link *link);

/* program.c: builds the image. */
void program_build(Link *link);

#endif
