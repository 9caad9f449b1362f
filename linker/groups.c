/* Sections of one name stay together, and the first rule of the script that suits them takes them.
 */
#include "linker/stages.h"

#include <string.h>
#include <strings.h>

enum { FLAG_COMBINATIONS = (SECTION_BSS | SECTION_DIRECT) + 1 };

static Group *group_named(Link *link, const char *name)
{
    Group *group = link_find_group(link, name);
    if (group == NULL) {
        group = arena_allocate(&link->arena, sizeof *group);
        group->name = name;
        ARRAY_PUSH(&link->groups, group);
        name_table_set(&link->groups_by_name, name, strlen(name), group);
    }
    return group;
}

/* lwasm has no flag for it, so sources made for it can only say so by the name. */
static bool is_direct(const ObjectSection *section)
{
    const char *name = section->name[0] == '.' ? section->name + 1 : section->name;
    return section->is_direct || strcasecmp(name, "direct") == 0 || strcasecmp(name, "dp") == 0;
}

/* A group is bss if all its sections are, and direct if any is. */
static void add_section(Link *link, Section *section)
{
    Group *group = group_named(link, section->source->name);
    if (group->members.count == 0)
        group->flags |= SECTION_BSS;
    if (!section->source->is_bss)
        group->flags &= ~(unsigned)SECTION_BSS;
    if (is_direct(section->source))
        group->flags |= SECTION_DIRECT;
    section->group = group;
    ARRAY_PUSH(&group->members, section);
}

/* The bytes of a `sectopt` line become a section of an object that the script stands for. */
static void add_padding(Link *link, const Padding *padding)
{
    Group *group = link_find_group(link, padding->section);
    if (group == NULL)
        return;
    Object object = {0};
    ObjectSection section = {.name = group->name};
    buffer_append(&section.bytes, padding->bytes.data, padding->bytes.size);
    object_add_section(&object, section);
    group->padding = link_add_unit(link, &object, padding->location.file, true)->sections;
    group->padding->group = group;
}

static void take(Link *link, Group *group, const Rule *rule)
{
    group->rule = rule;
    ARRAY_PUSH(&link->order, group);
}

static void take_named(Link *link, const Rule *rule)
{
    /* A name that no object has still gets its start and length symbols. */
    Group *group = group_named(link, rule->name);
    if (group->rule == NULL) {
        take(link, group, rule);
    } else if (link->settings.has_script && group->members.count > 0) {
        report_warning(&link->report, rule->location,
                       "this line places nothing: section '%s' has been placed already",
                       rule->name);
        report_note(&link->report, group->rule->location, "it was placed here");
    }
}

static bool suits(const Rule *rule, unsigned flags)
{
    return (flags & rule->wanted_flags) == rule->wanted_flags && (flags & rule->refused_flags) == 0;
}

/* They must share a page, so `*,!bss` cannot leave some of them for `*,bss`. */
static void take_all_direct(Link *link, const Rule *rule)
{
    for (unsigned bss = 0; bss <= SECTION_BSS; bss += SECTION_BSS) {
        for (size_t i = 0; i < link->groups.count; i++) {
            Group *group = link->groups.items[i];
            if (group->rule == NULL && group->flags == (SECTION_DIRECT | bss))
                take(link, group, rule);
        }
    }
}

static void take_remaining(Link *link, const Rule *rule)
{
    for (size_t i = 0; i < link->groups.count; i++) {
        Group *group = link->groups.items[i];
        if (group->rule != NULL || !suits(rule, group->flags))
            continue;
        if ((group->flags & SECTION_DIRECT) != 0)
            take_all_direct(link, rule);
        else
            take(link, group, rule);
    }
}

void groups_gather(Link *link)
{
    for (size_t i = 0; i < link->units.count; i++) {
        Unit *unit = link->units.items[i];
        for (size_t j = 0; unit->is_linked && j < unit->object.sections.count; j++)
            if (!unit->sections[j].source->is_constant)
                add_section(link, &unit->sections[j]);
    }
    for (size_t i = 0; i < link->script.paddings.count; i++)
        add_padding(link, &link->script.paddings.items[i]);

    /* A second `*` with the same flags finds nothing, and need not look. */
    bool tried[FLAG_COMBINATIONS][FLAG_COMBINATIONS] = {{false}};
    for (size_t i = 0; i < link->script.rules.count; i++) {
        const Rule *rule = &link->script.rules.items[i];
        if (rule->name != NULL) {
            take_named(link, rule);
        } else if (!tried[rule->wanted_flags][rule->refused_flags]) {
            tried[rule->wanted_flags][rule->refused_flags] = true;
            take_remaining(link, rule);
        }
    }
}
