/*
 * Global symbols. The order of the inputs matters only between libraries: an object's symbol wins
 * over any library's, and an earlier library's over a later one's.
 */
#include "linker/stages.h"

#include <string.h>

typedef struct Resolver {
    Link *link;
    NameTable offered;    /* to the first waiting member that exports the name */
    ARRAY(Unit *) linked; /* grows while it is walked */
} Resolver;

static void define(Link *link, Global global)
{
    Global *kept = arena_allocate(&link->arena, sizeof *kept);
    *kept = global;
    ARRAY_PUSH(&link->globals, kept);
    name_table_set(&link->globals_by_name, kept->name, strlen(kept->name), kept);
}

static void report_duplicate(Link *link, const Global *first, const Unit *unit,
                             const ObjectSymbol *symbol)
{
    report_error(&link->report, link_locate(unit, symbol->place, symbol->name),
                 "duplicate symbol '%s': it is exported twice", symbol->name);
    if (first->kind == GLOBAL_EXPORTED)
        report_note(&link->report, link_locate(first->unit, first->symbol->place, symbol->name),
                    "the first definition is here");
    else
        report_note(&link->report, (Location){0}, "the first definition is by --defsym");
    if (unit->needed_for != NULL)
        report_note(&link->report, (Location){0}, "%s is linked because of '%s'", unit->name,
                    unit->needed_for);
}

static void take_unit(Resolver *resolver, Unit *unit)
{
    Link *link = resolver->link;
    unit->is_linked = true;
    ARRAY_PUSH(&resolver->linked, unit);
    for (size_t i = 0; i < unit->object.symbols.count; i++) {
        const ObjectSymbol *symbol = &unit->object.symbols.items[i];
        if (!symbol->is_exported)
            continue;
        const Global *first = link_find_global(link, symbol->name);
        if (first == NULL)
            define(link, (Global){symbol->name, GLOBAL_EXPORTED, .unit = unit, .symbol = symbol});
        else if (!link->settings.allows_duplicates)
            report_duplicate(link, first, unit, symbol);
    }
}

static void offer_member(Resolver *resolver, Unit *unit)
{
    for (size_t i = 0; i < unit->object.symbols.count; i++) {
        const ObjectSymbol *symbol = &unit->object.symbols.items[i];
        const size_t length = strlen(symbol->name);
        if (symbol->is_exported &&
            name_table_find(&resolver->offered, symbol->name, length) == NULL)
            name_table_set(&resolver->offered, symbol->name, length, unit);
    }
}

static void need(Resolver *resolver, const char *name)
{
    if (name == NULL || link_find_global(resolver->link, name) != NULL)
        return;
    Unit *member = name_table_find(&resolver->offered, name, strlen(name));
    if (member != NULL) {
        member->needed_for = name;
        take_unit(resolver, member);
    }
}

static void need_imports(Resolver *resolver, const Object *object)
{
    for (size_t i = 0; i < object->terms.count; i++) {
        const Term *term = &object->terms.items[i];
        if (term->kind == TERM_SYMBOL &&
            object->symbols.items[term->index].kind == OBJECT_SYMBOL_IMPORT)
            need(resolver, object->symbols.items[term->index].name);
    }
}

static void define_constants(Link *link)
{
    /* Backwards, since the last option for a name wins. */
    for (size_t i = link->settings.definitions.count; i-- > 0;) {
        const NamedValue *given = &link->settings.definitions.items[i];
        if (link_find_global(link, given->name) == NULL)
            define(link, (Global){given->name, GLOBAL_CONSTANT, .value = (int32_t)given->value,
                                  .is_used = true});
    }
}

void symbols_resolve(Link *link)
{
    const LinkSettings *settings = &link->settings;
    Resolver resolver = {.link = link};
    define_constants(link);
    for (size_t i = 0; i < link->units.count; i++)
        (link->units.items[i]->is_linked ? take_unit : offer_member)(&resolver,
                                                                     link->units.items[i]);

    need(&resolver, settings->entry != NULL ? settings->entry : link->script.entry.word);
    for (size_t i = 0; i < settings->wanted.count; i++)
        need(&resolver, settings->wanted.items[i]);
    for (size_t i = 0; i < resolver.linked.count; i++)
        need_imports(&resolver, &resolver.linked.items[i]->object);

    for (size_t i = 0; i < settings->wanted.count; i++)
        if (link_find_global(link, settings->wanted.items[i]) == NULL)
            report_warning(&link->report, (Location){0},
                           "no object exports '%s', which -u asks for", settings->wanted.items[i]);
    if (resolver.linked.count == 0)
        report_error(&link->report, (Location){0},
                     "nothing to link: a library's members are taken only when needed; name an "
                     "object, or use -e, -u or --whole-archive");
    name_table_free(&resolver.offered);
    ARRAY_FREE(&resolver.linked);
}

/* A program's own symbol of the same name wins. */
static void describe_group(Link *link, Group *group, const char *pattern, GlobalKind kind)
{
    if (pattern == NULL)
        return;
    const char *mark = strstr(pattern, "%s");
    char *name = string_format("%.*s%s%s", (int)(mark - pattern), pattern, group->name, mark + 2);
    if (link_find_global(link, name) == NULL)
        define(link,
               (Global){arena_copy_string(&link->arena, name, strlen(name)), kind, .group = group});
    free(name);
}

void symbols_describe_layout(Link *link)
{
    static const char direct_page[] = "__direct_page";
    unsigned flags = 0;
    for (size_t i = 0; i < link->groups.count; i++) {
        Group *group = link->groups.items[i];
        describe_group(link, group, link->script.start_pattern, GLOBAL_GROUP_START);
        describe_group(link, group, link->script.length_pattern, GLOBAL_GROUP_LENGTH);
        flags |= group->flags;
    }
    if ((flags & SECTION_DIRECT) != 0 && link_find_global(link, direct_page) == NULL)
        define(link, (Global){.name = direct_page, .kind = GLOBAL_DIRECT_PAGE});
}
