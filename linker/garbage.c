/* --gc-sections: every section is dropped, then brought back if something that stays leads to it.
 */
#include "linker/stages.h"

typedef struct Collector {
    Link *link;
    Sections pending; /* kept, with their relocations still to follow */
} Collector;

static void keep_section(Collector *collector, Section *section)
{
    if (section != NULL && section->is_dropped) {
        section->is_dropped = false;
        ARRAY_PUSH(&collector->pending, section);
    }
}

static void keep_group(Collector *collector, Group *group)
{
    if (group == NULL || group->is_kept)
        return;
    group->is_kept = true;
    for (size_t i = 0; i < group->members.count; i++)
        keep_section(collector, group->members.items[i]);
}

static void keep_definition(Collector *collector, Unit *unit, const ObjectSymbol *symbol)
{
    if (symbol->kind == OBJECT_SYMBOL_RELATIVE)
        keep_section(collector, &unit->sections[symbol->section]);
}

/* Whoever asks where a group starts, or how long it is, means to walk through all of it. */
static void keep_global(Collector *collector, const Global *global)
{
    if (global != NULL && global->kind == GLOBAL_EXPORTED)
        keep_definition(collector, global->unit, global->symbol);
    else if (global != NULL)
        keep_group(collector, global->group);
}

static void keep_operands(Collector *collector, Unit *unit, ObjectExpression expression)
{
    for (size_t i = 0; i < expression.count; i++) {
        const Term *term = &unit->object.terms.items[expression.first + i];
        if (term->kind == TERM_SECTION)
            keep_section(collector, &unit->sections[term->index]);
        if (term->kind != TERM_SYMBOL)
            continue;
        const ObjectSymbol *symbol = &unit->object.symbols.items[term->index];
        if (symbol->kind == OBJECT_SYMBOL_IMPORT)
            keep_global(collector, link_find_global(collector->link, symbol->name));
        else
            keep_definition(collector, unit, symbol);
    }
}

static void follow_relocations(Collector *collector)
{
    while (collector->pending.count > 0) {
        const Section *section = collector->pending.items[--collector->pending.count];
        for (size_t i = 0; i < section->source->relocations.count; i++)
            keep_operands(collector, section->unit,
                          section->source->relocations.items[i].expression);
    }
}

/* Sections have no addresses yet, but for the first of a line with `load`. */
static Section *section_at_entry_address(Link *link)
{
    for (size_t i = 0; i < link->script.rules.count; i++) {
        const Rule *rule = &link->script.rules.items[i];
        if (rule->anchor == ANCHOR_LOAD && rule->address == link->entry.address)
            return link_first_loaded(link, rule);
    }
    if (link->report.errors == 0)
        report_error(&link->report, link->entry.location,
                     "--gc-sections cannot tell which section will be at $%04X: name the entry "
                     "point by a symbol",
                     link->entry.address);
    return NULL;
}

static void keep_entry(Collector *collector)
{
    Link *link = collector->link;
    const Entry *entry = &link->entry;
    if (entry->unit != NULL)
        keep_operands(collector, entry->unit, entry->expression);
    else if (entry->global != NULL)
        keep_global(collector, entry->global);
    else if (entry->section != NULL)
        keep_section(collector, entry->section);
    else
        keep_section(collector, entry->exists ? section_at_entry_address(link)
                                              : link_first_loaded(link, NULL));
}

static void keep_requested(Collector *collector)
{
    Link *link = collector->link;
    for (size_t i = 0; i < link->settings.wanted.count; i++)
        keep_global(collector, link_find_global(link, link->settings.wanted.items[i]));
    for (size_t i = 0; i < link->script.kept.count; i++)
        keep_group(collector, link_find_group(link, link->script.kept.items[i]));
    keep_group(collector, link_find_group(link, "init")); /* its parts run into each other */
}

static bool is_wholly_dropped(const Group *group)
{
    for (size_t i = 0; i < group->members.count; i++)
        if (!group->members.items[i]->is_dropped)
            return false;
    return true;
}

/* What has its own address, and is never named, is there for the hardware: vectors, a picture. */
static void keep_fixed_groups(Collector *collector)
{
    const Link *link = collector->link;
    for (size_t i = 0; i < link->order.count; i++) {
        Group *group = link->order.items[i];
        if (group->rule->name != NULL && group->rule->anchor != ANCHOR_NONE &&
            is_wholly_dropped(group))
            keep_group(collector, group);
    }
}

void garbage_collect(Link *link)
{
    Collector collector = {.link = link};
    for (size_t i = 0; i < link->groups.count; i++) {
        const Sections *members = &link->groups.items[i]->members;
        for (size_t j = 0; j < members->count; j++) {
            members->items[j]->is_dropped = true;
            if (members->items[j]->source->is_kept)
                keep_section(&collector, members->items[j]);
        }
    }
    keep_entry(&collector);
    keep_requested(&collector);
    follow_relocations(&collector);
    keep_fixed_groups(&collector);
    follow_relocations(&collector);
    ARRAY_FREE(&collector.pending);
}
