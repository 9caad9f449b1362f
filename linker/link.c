#include "linker/link.h"

#include "linker/archive.h"

#include <string.h>

void link_free(Link *link)
{
    for (size_t i = 0; i < link->units.count; i++)
        object_free(&link->units.items[i]->object);
    for (size_t i = 0; i < link->groups.count; i++)
        ARRAY_FREE(&link->groups.items[i]->members);
    ARRAY_FREE(&link->settings.addresses);
    ARRAY_FREE(&link->settings.definitions);
    ARRAY_FREE(&link->settings.wanted);
    ARRAY_FREE(&link->units);
    ARRAY_FREE(&link->globals);
    ARRAY_FREE(&link->groups);
    ARRAY_FREE(&link->order);
    ARRAY_FREE(&link->placed);
    name_table_free(&link->globals_by_name);
    name_table_free(&link->groups_by_name);
    script_free(&link->script);
    report_free(&link->report);
    image_free(&link->image);
    arena_free(&link->arena);
}

Unit *link_add_unit(Link *link, Object *object, const char *name, bool is_linked)
{
    Unit *unit = arena_allocate(&link->arena, sizeof *unit);
    *unit = (Unit){
        .name = arena_copy_string(&link->arena, name, strlen(name)),
        .object = *object,
        .sections = arena_allocate(&link->arena, object->sections.count * sizeof(Section)),
        .reported = arena_allocate(&link->arena, object->symbols.count * sizeof(bool)),
        .is_linked = is_linked,
    };
    for (size_t i = 0; i < object->sections.count; i++)
        unit->sections[i] = (Section){.unit = unit,
                                      .source = &object->sections.items[i],
                                      .is_placed = object->sections.items[i].is_constant};
    for (size_t i = 0; i < object->symbols.count; i++)
        if (object->symbols.items[i].kind == OBJECT_SYMBOL_RELATIVE)
            unit->sections[object->symbols.items[i].section].has_labels = true;
    *object = (Object){0};
    ARRAY_PUSH(&link->units, unit);
    return unit;
}

static bool add_object(Link *link, const uint8_t *bytes, size_t size, const char *name,
                       bool is_linked)
{
    Object object = {0};
    Error error;
    const bool read = object_read(&object, bytes, size, name, &error);
    if (read)
        link_add_unit(link, &object, name, is_linked);
    else
        report_error(&link->report, (Location){0}, "%s", error.message);
    object_free(&object);
    return read;
}

void link_add_input(Link *link, const uint8_t *bytes, size_t size, const char *name, bool whole)
{
    if (!archive_recognise(bytes, size)) {
        add_object(link, bytes, size, name, true);
        return;
    }
    ArchiveMembers members = {0};
    Error error;
    bool sound = archive_read(bytes, size, &members, &error);
    if (!sound)
        report_error(&link->report, (Location){0}, "%s: %s", name, error.message);
    for (size_t i = 0; sound && i < members.count; i++) {
        const ArchiveMember *member = &members.items[i];
        char *member_name = string_format("%s(%.*s)", name, (int)member->name_length, member->name);
        sound = add_object(link, member->bytes, member->size, member_name, whole);
        free(member_name);
    }
    ARRAY_FREE(&members);
}

Global *link_find_global(const Link *link, const char *name)
{
    return name_table_find(&link->globals_by_name, name, strlen(name));
}

Group *link_find_group(const Link *link, const char *name)
{
    return name_table_find(&link->groups_by_name, name, strlen(name));
}

Location link_locate(const Unit *unit, SourcePlace place, const char *word)
{
    const SourceFiles *files = &unit->object.files;
    Location location = {.object = unit->name, .word = word};
    if (place.line > 0) {
        location.file = files->names.items[place.file];
        location.folder = files->folder;
        location.line = place.line;
    }
    return location;
}

Location link_locate_section(const Section *section)
{
    return link_locate(section->unit, section->source->place, section->source->name);
}

uint32_t section_size(const Section *section)
{
    return object_section_size(section->source);
}

static int compare_addresses(const void *left, const void *right)
{
    const Section *a = *(const Section *const *)left;
    const Section *b = *(const Section *const *)right;
    if (a->address != b->address)
        return a->address < b->address ? -1 : 1;
    const int by_name = strcmp(a->source->name, b->source->name);
    return by_name != 0 ? by_name : strcmp(a->unit->name, b->unit->name);
}

Sections link_sections_by_address(const Link *link)
{
    Sections sections = {0};
    for (size_t i = 0; i < link->placed.count; i++)
        if (section_size(link->placed.items[i]) > 0)
            ARRAY_PUSH(&sections, link->placed.items[i]);
    if (sections.count > 0)
        qsort(sections.items, sections.count, sizeof(Section *), compare_addresses);
    return sections;
}

Section *link_first_loaded(const Link *link, const Rule *from)
{
    for (size_t i = 0; i < link->order.count; i++) {
        const Group *group = link->order.items[i];
        for (size_t j = 0; (from == NULL || group->rule >= from) && j < group->members.count; j++)
            if (group->members.items[j]->source->bytes.size > 0)
                return group->members.items[j];
    }
    return NULL;
}
